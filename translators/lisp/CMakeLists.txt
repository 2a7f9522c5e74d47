plener_add_unit(plener_translators lisp_base
  base/data.cpp base/helpers.cpp base/lower.cpp base/shapes.cpp base/tail_calls.cpp
  compilation.cpp front_end.cpp names.cpp)
plener_add_unit(plener_translators lisp_15
  lisp15/calls.cpp lisp15/deck.cpp lisp15/facts.cpp lisp15/forms.cpp lisp15/functions.cpp
  lisp15/knowledge.cpp lisp15/rewrite.cpp lisp15/system.cpp lisp15/variables.cpp)
plener_add_unit(plener_translators lisp_data
  common/backquote.cpp common/bridge.cpp common/library.cpp common/live.cpp listener.cpp
  common/patience.cpp common/read.cpp common/sexp.cpp common/symbols.cpp common/usage.cpp)
plener_add_unit(plener_translators lisp_expanding
  common/bindings.cpp common/calls.cpp common/definitions.cpp common/expander.cpp
  common/rehearsal.cpp common/special_forms.cpp)
plener_add_unit(plener_translators lisp_analysis
  common/check.cpp common/claims.cpp common/infer.cpp common/resolve.cpp common/translator.cpp)
plener_add_unit(plener_translators lisp_lowering
  common/link.cpp common/lower.cpp common/lower_functions.cpp common/lower_primitives.cpp
  common/statements.cpp common/strict.cpp)
plener_add_unit(plener_translators lisp_macros
  common/macros/control.cpp common/macros/defstruct.cpp common/macros/format.cpp
  common/macros/lambda_list.cpp common/macros/macro.cpp common/macros/rewrites.cpp)
plener_add_unit(plener_translators lisp_loop
  common/macros/loop.cpp common/macros/loop_clauses.cpp common/macros/loop_plan.cpp)
plener_add_unit(plener_translators lisp_debugging
  debugging/description.cpp debugging/steps.cpp debugging/typed.cpp debugging/variables.cpp)
target_sources(plener_translators PRIVATE common/lower_data.cpp common/macros/loop_variables.cpp common/macros/places.cpp)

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
