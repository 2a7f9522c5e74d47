add_executable(plener main.cpp)
plener_add_unit(plener commands
  arguments.cpp check.cpp dap.cpp fmt.cpp line_editor.cpp lisp_prompt.cpp lsp.cpp output.cpp progress.cpp repl.cpp
  run.cpp session.cpp standard_input.cpp translate.cpp)
target_link_libraries(plener PRIVATE plener_lsp PkgConfig::Edit
                                     Threads::Threads)
set_source_files_properties(main.cpp PROPERTIES
                            COMPILE_DEFINITIONS PLENER_VERSION="${PROJECT_VERSION}")
