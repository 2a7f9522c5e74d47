find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

add_executable(unit-tests support/main.cpp)
target_link_libraries(unit-tests PRIVATE plener_lang Catch2::Catch2 rapidcheck)
target_compile_definitions(unit-tests PRIVATE PLENER_ROOT="${PROJECT_SOURCE_DIR}")
# Tests are quick to run and slow to optimise.
target_compile_options(unit-tests PRIVATE -O0)
add_test(NAME unit COMMAND unit-tests)

add_subdirectory(lang/source)
add_subdirectory(lang/plener)
add_subdirectory(lang/lisp)
add_subdirectory(lang/sigma)
add_subdirectory(translators)
add_subdirectory(engine)
add_subdirectory(lsp)
add_subdirectory(cli)
