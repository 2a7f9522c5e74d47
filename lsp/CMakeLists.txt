add_library(plener_lsp STATIC)
target_link_libraries(plener_lsp
  PUBLIC plener_translators
  PRIVATE nlohmann_json::nlohmann_json Threads::Threads)

plener_add_unit(plener_lsp analysis
  analysis/analysis.cpp analysis/index.cpp analysis/markup.cpp analysis/pieces.cpp)
