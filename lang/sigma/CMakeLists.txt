plener_add_unit(plener_lang sigma_tree
  builtins.cpp constant.cpp declarations.cpp keywords.cpp syntax.cpp)

add_subdirectory(text)
add_subdirectory(check)
add_subdirectory(schedule)
add_subdirectory(data)
