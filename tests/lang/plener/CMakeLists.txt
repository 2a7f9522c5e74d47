plener_add_unit(unit-tests reading_tests parser_test.cpp printer_test.cpp properties_test.cpp)

add_subdirectory(check)
