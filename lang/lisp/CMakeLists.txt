plener_add_grammar(lisp_grammar Lisp.g4)
target_link_libraries(plener_lang PRIVATE lisp_grammar)
target_sources(plener_lang PRIVATE
  atoms.cpp base/checker.cpp base/forms.cpp deck.cpp dialect.cpp reader.cpp scanner.cpp)
