# Parsing the libraries' headers is a third of the work of compiling a file, so it is done once for
# each target. Not under a launcher: ccache does not cache what uses a precompiled header.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR CMAKE_CXX_COMPILER_LAUNCHER)
  return()
endif()

foreach(target plener_lang plener_engine plener_translators plener)
  target_precompile_headers(${target} PRIVATE cmake/precompiled.h)
endforeach()

if(PLENER_TESTS)
  target_precompile_headers(unit-tests PRIVATE cmake/precompiled_tests.h)
  # It sets Catch's options before it includes the header.
  set_source_files_properties(tests/support/main.cpp TARGET_DIRECTORY unit-tests
                              PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endif()
