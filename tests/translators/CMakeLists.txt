target_sources(unit-tests PRIVATE lisp/translation_test.cpp)
target_link_libraries(unit-tests PRIVATE plener_translators)
