# Parsing the libraries' headers is much of the work of compiling a file, so the sanitized build does
# it once for each target. Not the optimised one: with a precompiled header, GCC 12 at -O2 takes the
# move of a string for an overflow. Nor under a launcher: ccache would cache nothing.
if(NOT PLENER_SANITIZE OR CMAKE_CXX_COMPILER_LAUNCHER)
  return()
endif()

foreach(target plener_lang plener_engine plener_translators plener_lsp plener)
  target_precompile_headers(${target} PRIVATE cmake/precompiled.h)
endforeach()

if(PLENER_TESTS)
  target_precompile_headers(unit-tests PRIVATE cmake/precompiled_tests.h)
  # It sets Catch's options before it includes the header.
  set_source_files_properties(tests/support/main.cpp TARGET_DIRECTORY unit-tests
                              PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
endif()
