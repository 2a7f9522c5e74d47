target_sources(unit-tests PRIVATE checker_test.cpp)
