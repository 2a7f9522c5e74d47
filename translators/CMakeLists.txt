add_library(plener_translators STATIC language.cpp loader.cpp)
target_link_libraries(plener_translators PUBLIC plener_lang)

add_subdirectory(lisp)
