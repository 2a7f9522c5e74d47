add_library(plener_translators STATIC language.cpp loader.cpp)
target_link_libraries(plener_translators PUBLIC plener_engine)

add_subdirectory(lisp)
add_subdirectory(sigma)
