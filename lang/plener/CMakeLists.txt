plener_add_grammar(plener_grammar Plener.g4)
target_link_libraries(plener_lang PRIVATE plener_grammar)
target_sources(plener_lang PRIVATE
  brackets.cpp builtins.cpp parser.cpp printer.cpp quoting.cpp syntax_errors.cpp tokens.cpp
  layout/comments.cpp layout/page.cpp layout/shapes.cpp layout/writer.cpp)

add_subdirectory(check)
