plener_add_unit(unit-tests reading_tests lisp_test.cpp)
