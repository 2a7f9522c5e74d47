plener_add_unit(unit-tests sigma_tests
  parser_test.cpp printer_test.cpp random_text_test.cpp syntax_errors_test.cpp)
