plener_add_unit(plener_lang source
  encoding.cpp file_lookup.cpp file_reading.cpp large_stack.cpp recognition.cpp render_text.cpp
  source_manager.cpp spelling.cpp transcode.cpp unicode.cpp)
target_sources(plener_lang PRIVATE antlr_support.cpp render_json.cpp)
target_include_directories(plener_lang SYSTEM PRIVATE antlr ${ANTLR4_INCLUDE_DIR})
target_link_libraries(plener_lang PRIVATE antlr4_static)
