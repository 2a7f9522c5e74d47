plener_add_grammar(plener_grammar Plener.g4)
target_link_libraries(plener_lang PRIVATE plener_grammar)
plener_add_unit(plener_lang plener_reading
  brackets.cpp parser.cpp recovery.cpp syntax_errors.cpp tokens.cpp)
plener_add_unit(plener_lang plener_printing
  builtins.cpp printer.cpp quoting.cpp layout/comments.cpp layout/page.cpp layout/shapes.cpp
  layout/writer.cpp)

add_subdirectory(check)
