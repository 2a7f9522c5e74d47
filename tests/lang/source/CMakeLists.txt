target_sources(unit-tests PRIVATE files_test.cpp messages_test.cpp)
