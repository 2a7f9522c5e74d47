plener_add_unit(unit-tests sigma_tests checker_test.cpp)
