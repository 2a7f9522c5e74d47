target_sources(unit-tests PRIVATE data_file_test.cpp)
