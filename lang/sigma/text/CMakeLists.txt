plener_add_grammar(sigma_grammar Sigma.g4)
# The generated code only calls the runtime, so optimising it further gains nothing.
target_compile_options(sigma_grammar PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(plener_lang PRIVATE sigma_grammar)
target_sources(plener_lang PRIVATE
  builder.cpp layout.cpp misfit.cpp parser.cpp printer.cpp scanner.cpp syntax_errors.cpp)
