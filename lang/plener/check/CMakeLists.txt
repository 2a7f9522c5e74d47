plener_add_unit(plener_lang plener_check
  checker.cpp definition.cpp dynamic_scope.cpp effects.cpp goals.cpp meanings.cpp outline.cpp
  pattern_index.cpp reporter.cpp script.cpp variables.cpp walk_calls.cpp walk_database.cpp
  walk_definitions.cpp walk_extensions.cpp walk_forms.cpp walk_patterns.cpp)
