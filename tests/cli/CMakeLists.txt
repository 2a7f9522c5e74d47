foreach(subject run translate several_files check_and_fmt repl limits sigma examples progress)
  add_test(NAME cli/${subject}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${subject}.sh $<TARGET_FILE:plener>)
  set_tests_properties(cli/${subject} PROPERTIES TIMEOUT 600)
endforeach()

add_test(NAME manual-is-current
         COMMAND sh -c "\"$0\" | diff \"$1\" -" $<TARGET_FILE:builtin-tables>
                 ${PROJECT_SOURCE_DIR}/docs/builtins.md)
