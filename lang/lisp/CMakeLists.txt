plener_add_grammar(lisp_grammar Lisp.g4)
target_link_libraries(plener_lang PRIVATE lisp_grammar)
plener_add_unit(plener_lang lisp_reading lexer.cpp reader.cpp recovery.cpp scanner.cpp)
plener_add_unit(plener_lang lisp_dialects
  atoms.cpp base/checker.cpp base/forms.cpp deck.cpp dialect.cpp)
