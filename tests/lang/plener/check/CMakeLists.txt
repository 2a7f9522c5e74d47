plener_add_unit(unit-tests reading_tests checker_test.cpp)
