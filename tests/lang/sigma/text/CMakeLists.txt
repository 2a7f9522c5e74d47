target_sources(unit-tests PRIVATE text_test.cpp)
