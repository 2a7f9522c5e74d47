plener_add_unit(plener_translators sigma_stages
  as_written.cpp flatten.cpp formulas.cpp front_end.cpp readings.cpp)
plener_add_unit(plener_translators sigma_lowering
  atom_goals.cpp builtin_goals.cpp classes.cpp functions.cpp goal_forms.cpp goals.cpp library.cpp
  lower.cpp lowering.cpp mentions.cpp pipeline.cpp proofs.cpp question.cpp statements.cpp states.cpp
  stepped_goals.cpp theorems.cpp)

# The run-time library goes into the command as text, one string literal a file.
set(generated ${PROJECT_BINARY_DIR}/generated/sigma)
target_include_directories(plener_translators PRIVATE ${generated})
set(literals "")
foreach(part builtins csv json proofs queries states text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS library/${part}.plan)
  file(READ library/${part}.plan text)
  string(APPEND literals "constexpr std::string_view ${part} = R\"plan(${text})plan\";\n")
endforeach()
file(CONFIGURE OUTPUT ${generated}/sigma_library.inc CONTENT "@literals@" @ONLY)
