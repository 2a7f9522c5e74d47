add_library(plener_lsp STATIC)
target_link_libraries(plener_lsp
  PUBLIC plener_translators
  PRIVATE nlohmann_json::nlohmann_json Threads::Threads)

target_compile_definitions(plener_lsp PRIVATE PLENER_VERSION="${PROJECT_VERSION}")

plener_add_unit(plener_lsp analysis
  analysis/analysis.cpp analysis/index.cpp analysis/markup.cpp analysis/pieces.cpp)
plener_add_unit(plener_lsp features
  features/formatting.cpp features/highlighting.cpp features/navigation.cpp features/quick_fixes.cpp
  features/regions.cpp features/rename.cpp features/symbol_search.cpp languages.cpp
  workspace/editor_text.cpp workspace/file_system.cpp workspace/positions.cpp
  workspace/workspace.cpp)
plener_add_unit(plener_lsp server
  protocol/framing.cpp protocol/inbox.cpp protocol/message.cpp protocol/uri.cpp server/client.cpp
  server/codec.cpp server/publisher.cpp server/requests.cpp server/serve.cpp)

plener_add_unit(plener_lsp debug
  debug/breakpoints.cpp debug/coroutine.cpp debug/debuggee.cpp debug/debugger.cpp debug/evaluation.cpp
  debug/hit_rule.cpp debug/item.cpp debug/journal.cpp debug/listings.cpp debug/narration.cpp
  debug/notation.cpp debug/notations.cpp debug/question.cpp debug/run.cpp debug/scopes.cpp
  debug/search_tree.cpp debug/speaker.cpp debug/stride.cpp debug/value_items.cpp
  debug/lisp_notation.cpp debug/lisp_values.cpp debug/sigma_narration.cpp debug/sigma_notation.cpp
  debug/sigma_values.cpp)
plener_add_unit(plener_lsp dap
  dap/breakpoint_requests.cpp dap/client.cpp dap/control_requests.cpp dap/inspection_requests.cpp
  dap/launch.cpp dap/machine_requests.cpp dap/serve.cpp dap/session.cpp)

add_subdirectory(lisp)
add_subdirectory(plener)
add_subdirectory(sigma)
