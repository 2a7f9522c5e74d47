plener_add_unit(plener_lang sigma_check
  call_rules.cpp checker.cpp dependencies.cpp flat_rules.cpp instantiation.cpp name_rules.cpp
  port_rules.cpp ports.cpp reporter.cpp sort_rules.cpp sound_part.cpp)
