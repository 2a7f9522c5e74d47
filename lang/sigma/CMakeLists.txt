target_sources(plener_lang PRIVATE builtins.cpp constant.cpp declarations.cpp syntax.cpp)

add_subdirectory(text)
add_subdirectory(check)
add_subdirectory(schedule)
add_subdirectory(data)
