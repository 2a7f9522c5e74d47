target_sources(unit-tests PRIVATE lisp_test.cpp)
