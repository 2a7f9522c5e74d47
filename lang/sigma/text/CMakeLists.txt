plener_add_grammar(sigma_grammar Sigma.g4)
target_link_libraries(plener_lang PRIVATE sigma_grammar)
plener_add_unit(plener_lang sigma_reading
  builder.cpp misfit.cpp parser.cpp salvage.cpp scanner.cpp syntax_errors.cpp)
plener_add_unit(plener_lang sigma_printing layout.cpp printer.cpp)
