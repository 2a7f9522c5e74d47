# plener_add_unit(<target> <name> <file>...) adds source files that are compiled as one text. Most of
# the work of compiling a file goes on the headers and templates that it shares with its neighbours.
# So the private names of a unit's files must differ.
function(plener_add_unit target name)
  target_sources(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${name})
endfunction()
