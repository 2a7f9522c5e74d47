plener_add_grammar(sigma_grammar Sigma.g4)
# Reading ANTLR's headers is most of the work of compiling the lexer, so they are read once.
set_target_properties(sigma_grammar PROPERTIES UNITY_BUILD ON)
get_target_property(generated sigma_grammar SOURCES)
foreach(source IN LISTS generated)
  add_custom_command(OUTPUT ${source} APPEND
    COMMAND ${CMAKE_COMMAND} -DSOURCE=${source} -P ${CMAKE_CURRENT_SOURCE_DIR}/DeferTables.cmake
    DEPENDS DeferTables.cmake)
endforeach()

target_link_libraries(plener_lang PRIVATE sigma_grammar)
target_sources(plener_lang PRIVATE
  builder.cpp layout.cpp misfit.cpp parser.cpp printer.cpp scanner.cpp syntax_errors.cpp)
