plener_add_unit(unit-tests translator_tests
  lisp/common_test.cpp lisp/loading_test.cpp lisp/translation_test.cpp)
target_link_libraries(unit-tests PRIVATE plener_translators)

# Sanitized code is some six times slower, and CI has no time for as many random programs.
if(PLENER_SANITIZE)
  set(programs 10)
else()
  set(programs 30)
endif()
math(EXPR translated "${programs} / 2")

set(compare ${CMAKE_CURRENT_SOURCE_DIR}/lisp/differential/compare.py $<TARGET_FILE:plener>)
add_test(NAME lisp/differential COMMAND ${compare} --count ${programs})
add_test(NAME lisp/differential-translated
         COMMAND ${compare} --seed 31 --count ${translated} --via)
set_tests_properties(lisp/differential lisp/differential-translated PROPERTIES
                     SKIP_RETURN_CODE 77 TIMEOUT 600 ENVIRONMENT PYTHONDONTWRITEBYTECODE=1)

add_test(NAME lisp/programs
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/lisp/programs.sh $<TARGET_FILE:plener>)
set_tests_properties(lisp/programs PROPERTIES TIMEOUT 600)

foreach(subject programs tutorial)
  add_test(NAME sigma/${subject}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/sigma/${subject}.sh $<TARGET_FILE:plener>)
  set_tests_properties(sigma/${subject} PROPERTIES TIMEOUT 600)
endforeach()

add_test(NAME sigma/property
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/sigma/property/compare.py $<TARGET_FILE:plener>
                 --count ${programs})
# The longest test starts first, so that no core idles at the end.
set_tests_properties(sigma/property PROPERTIES
                     TIMEOUT 600 COST 100 ENVIRONMENT PYTHONDONTWRITEBYTECODE=1)
