plener_add_unit(unit-tests engine_tests
  besm6_test.cpp errors_test.cpp programs_test.cpp properties_test.cpp tabling_test.cpp)
target_link_libraries(unit-tests PRIVATE plener_engine)
