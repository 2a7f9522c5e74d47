add_executable(builtin-tables builtin_tables.cpp)
target_link_libraries(builtin-tables PRIVATE plener_lang)
add_custom_target(manual COMMAND builtin-tables > ${PROJECT_SOURCE_DIR}/docs/builtins.md)
