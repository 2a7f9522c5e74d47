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

# Builds source files into the command: writes `output`, with `entry` for each file that matches the
# pattern. In the entry, <NAME> is the file's name in capitals, and <TEXT> a literal of its text.
function(embed output pattern entry)
  file(GLOB paths CONFIGURE_DEPENDS ${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  set(entries "")
  foreach(path IN LISTS paths)
    file(READ ${path} text)
    cmake_path(GET path STEM name)
    string(TOUPPER ${name} name)
    string(REPLACE "<NAME>" ${name} filled "${entry}")
    string(REPLACE "<TEXT>" "R\"source(${text})source\"" filled "${filled}")
    string(APPEND entries "${filled},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${generated}/${output} CONTENT "@entries@" @ONLY)
endfunction()

embed(helper_sources.inc base/helpers/*.plan "HelperSource{\"LISP:<NAME>\", <TEXT>}")
embed(library_sources.inc library/*.lisp "<TEXT>")
