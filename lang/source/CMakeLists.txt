target_sources(plener_lang PRIVATE large_stack.cpp)
