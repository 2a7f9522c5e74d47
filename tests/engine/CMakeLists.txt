target_sources(unit-tests PRIVATE errors_test.cpp programs_test.cpp properties_test.cpp
                                  tabling_test.cpp)
target_link_libraries(unit-tests PRIVATE plener_engine)
