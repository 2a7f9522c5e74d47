target_sources(plener_translators PRIVATE
  base/data.cpp
  base/helpers.cpp
  base/lower.cpp
  base/shapes.cpp
  base/tail_calls.cpp
  common/backquote.cpp
  common/bindings.cpp
  common/bridge.cpp
  common/calls.cpp
  common/check.cpp
  common/claims.cpp
  common/definitions.cpp
  common/expander.cpp
  common/infer.cpp
  common/library.cpp
  common/link.cpp
  common/live.cpp
  common/lower.cpp
  common/lower_data.cpp
  common/lower_functions.cpp
  common/lower_primitives.cpp
  common/macros/control.cpp
  common/macros/defstruct.cpp
  common/macros/format.cpp
  common/macros/lambda_list.cpp
  common/macros/loop.cpp
  common/macros/loop_clauses.cpp
  common/macros/loop_plan.cpp
  common/macros/loop_variables.cpp
  common/macros/macro.cpp
  common/macros/places.cpp
  common/macros/rewrites.cpp
  common/read.cpp
  common/rehearsal.cpp
  common/resolve.cpp
  common/sexp.cpp
  common/special_forms.cpp
  common/statements.cpp
  common/strict.cpp
  common/symbols.cpp
  common/translator.cpp
  common/usage.cpp
  front_end.cpp
  lisp15/calls.cpp
  lisp15/deck.cpp
  lisp15/facts.cpp
  lisp15/forms.cpp
  lisp15/functions.cpp
  lisp15/rewrite.cpp
  lisp15/system.cpp
  lisp15/variables.cpp
  names.cpp)

set(generated ${PROJECT_BINARY_DIR}/generated/lisp)
target_include_directories(plener_translators PRIVATE ${generated})

# The base dialect's helpers go into the command as text, one string literal a file.
set(literals "")
foreach(helper decimal error show)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS base/helpers/${helper}.plan)
  file(READ base/helpers/${helper}.plan text)
  string(TOUPPER ${helper} name)
  string(APPEND literals "HelperSource{\"LISP:${name}\", R\"plan(${text})plan\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${generated}/helper_sources.inc CONTENT "@literals@" @ONLY)

# The run-time library goes in parsed.
add_executable(pack-library library/pack.cpp)
target_link_libraries(pack-library PRIVATE plener_lang)
file(GLOB library CONFIGURE_DEPENDS library/*.lisp)
add_custom_command(OUTPUT ${generated}/library.inc
                   COMMAND pack-library ${generated}/library.inc ${library}
                   DEPENDS pack-library ${library})
add_custom_target(packed-library DEPENDS ${generated}/library.inc)
add_dependencies(plener_translators packed-library)
