plener_add_unit(plener_lsp plener_support
  completion.cpp computed_names.cpp descriptions.cpp fixes.cpp goal_hover.cpp hover.cpp
  match_trial.cpp model.cpp names.cpp parameters.cpp pattern_hover.cpp pattern_variables.cpp
  places.cpp plener_analysis.cpp sandbox.cpp signature.cpp structure.cpp theorems.cpp
  variable_state.cpp)
