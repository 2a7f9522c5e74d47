plener_add_unit(unit-tests reading_tests files_test.cpp messages_test.cpp)
