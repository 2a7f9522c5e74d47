target_sources(plener_lang PRIVATE builtins.cpp)

add_subdirectory(check)
