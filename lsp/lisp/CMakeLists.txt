plener_add_unit(plener_lsp lsp_lisp
  common_names.cpp completion.cpp dynamic_names.cpp excerpt.cpp fixes.cpp hover.cpp
  incremental_reader.cpp keywords.cpp lambda_list.cpp lisp_analysis.cpp
  loose_names.cpp names.cpp names_in_data.cpp
  signature.cpp structure.cpp text_map.cpp vocabulary.cpp)
