target_sources(unit-tests PRIVATE parser_test.cpp printer_test.cpp properties_test.cpp)

add_subdirectory(check)
