add_library(plener_lang STATIC)
target_link_libraries(plener_lang
  PUBLIC plener_options
  PRIVATE PkgConfig::Utf8proc nlohmann_json::nlohmann_json Threads::Threads)

add_subdirectory(source)
add_subdirectory(plener)
add_subdirectory(lisp)
add_subdirectory(sigma)
