plener_add_unit(plener_lsp sigma_support
  completion.cpp cursor.cpp data_checks.cpp declaration_hover.cpp dynamic_variables.cpp fixes.cpp
  heads.cpp hover.cpp names.cpp outline.cpp parsed_text.cpp readings_in_use.cpp scopes.cpp
  sigma_analysis.cpp signature_help.cpp source.cpp variable_hover.cpp word_walk.cpp)
