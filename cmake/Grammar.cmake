find_program(ANTLR4_TOOL antlr4 REQUIRED)

# plener_add_grammar(<target> <Name.g4>) builds NameLexer and NameParser in the namespace
# plener::grammar. Link the target privately: ANTLR's headers are heavy, and they #undef EOF.
function(plener_add_grammar target grammar)
  cmake_path(GET grammar STEM name)
  set(output ${PROJECT_BINARY_DIR}/generated/${name})
  set(sources ${output}/${name}Lexer.cpp ${output}/${name}Parser.cpp)
  add_custom_command(
    OUTPUT ${sources} ${output}/${name}Lexer.h ${output}/${name}Parser.h
    COMMAND ${ANTLR4_TOOL} -Dlanguage=Cpp -encoding UTF-8 -package plener::grammar -no-listener
            -Xexact-output-dir -o ${output} ${CMAKE_CURRENT_SOURCE_DIR}/${grammar}
    COMMAND ${CMAKE_COMMAND} "-DSOURCES=${sources}" -P ${PROJECT_SOURCE_DIR}/cmake/DeferTables.cmake
    DEPENDS ${grammar} ${PROJECT_SOURCE_DIR}/cmake/DeferTables.cmake
    VERBATIM)
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  # The tool is older than C++20.
  target_compile_options(${target} PRIVATE -fno-char8_t -Wno-deprecated)
  target_include_directories(${target} SYSTEM PUBLIC
                             ${output} ${PROJECT_SOURCE_DIR}/lang/source/antlr ${ANTLR4_INCLUDE_DIR})
  target_link_libraries(${target} PUBLIC antlr4_static)
endfunction()
