target_sources(plener_lang PRIVATE
  antlr_support.cpp encoding.cpp file_lookup.cpp file_reading.cpp large_stack.cpp recognition.cpp
  render_json.cpp render_text.cpp source_manager.cpp spelling.cpp transcode.cpp unicode.cpp)
target_include_directories(plener_lang SYSTEM PRIVATE antlr ${ANTLR4_INCLUDE_DIR})
target_link_libraries(plener_lang PRIVATE antlr4_static)
