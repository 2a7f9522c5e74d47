add_subdirectory(text)
add_subdirectory(check)
add_subdirectory(data)
