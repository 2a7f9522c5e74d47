plener_add_unit(unit-tests sigma_tests data_file_test.cpp)
