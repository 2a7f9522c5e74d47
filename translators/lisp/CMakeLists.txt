target_sources(plener_translators PRIVATE
  base/data.cpp
  base/lower.cpp
  base/shapes.cpp
  base/tail_calls.cpp
  common/macros/macro.cpp
  common/sexp.cpp
  common/symbols.cpp
  front_end.cpp
  library.cpp
  names.cpp)

# The helpers go into the library as text, one string literal a file.
set(helpers decimal error show)
set(literals "")
foreach(helper IN LISTS helpers)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS library/${helper}.plan)
  file(READ library/${helper}.plan text)
  string(TOUPPER ${helper} name)
  string(APPEND literals "HelperSource{\"LISP:${name}\", R\"plan(${text})plan\"},\n")
endforeach()
set(generated ${PROJECT_BINARY_DIR}/generated/lisp)
file(CONFIGURE OUTPUT ${generated}/helper_sources.inc CONTENT "@literals@" @ONLY)
target_include_directories(plener_translators PRIVATE ${generated})
