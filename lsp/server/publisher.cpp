#include "lsp/server/publisher.h"

#include "lang/source/stated_limits.h"
#include "lsp/server/codec.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp {
namespace {

/// An editor shows no more than about this many, and slows down with them.
constexpr std::size_t mostPublished = 2000;

Json faultOfWholeFile(std::string_view code, const std::string& message) {
  Json diagnostics = Json::array();
  diagnostics.push_back({{"range", toJson(Range())},
                         {"severity", 1},
                         {"code", code},
                         {"source", "plener"},
                         {"message", message}});
  return diagnostics;
}

} // namespace

void Publisher::markStale(const std::string& path) {
  if (!llvm::is_contained(stale_, path))
    stale_.push_back(path);
}

void Publisher::changed(const std::string& path) {
  published_.erase(path);
  std::erase(stale_, path);
  if (client_.open.contains(path))
    stale_.push_front(path);
  for (const auto& [other, document] : client_.open)
    if (workspace_.reads(other, path))
      markStale(other);
}

void Publisher::diskChanged() {
  for (const auto& [path, document] : client_.open)
    markStale(path);
}

Json Publisher::diagnosticsOf(const std::string& path) {
  Analysis* analysis = workspace_.analysisOf(path);
  if (analysis == nullptr && workspace_.languageOf(path) == nullptr)
    return Json::array();
  if (analysis == nullptr)
    return faultOfWholeFile("file-too-large",
                            "the file is too large: the limit is " +
                                std::to_string(limits::sourceBytes >> 20).append(" MiB"));
  Codec codec(client_);
  Json diagnostics = Json::array();
  for (const Diagnostic& each : analysis->diagnostics())
    if (diagnostics.size() < mostPublished)
      diagnostics.push_back(codec.diagnostic(*analysis, each));
  return diagnostics;
}

void Publisher::publishNext() {
  const std::string path = stale_.front();
  Json diagnostics;
  try {
    diagnostics = diagnosticsOf(path);
  } catch (const std::exception& error) {
    diagnostics = faultOfWholeFile(
        "internal-error", std::string("the file cannot be checked: ").append(error.what()));
  }
  stale_.pop_front();
  if (published_[path] == diagnostics)
    return;
  published_[path] = diagnostics;
  const auto& [uri, version] = client_.open.at(path);
  Json params = {{"uri", uri}, {"diagnostics", std::move(diagnostics)}};
  if (version)
    params["version"] = *version;
  outbox_.notify("textDocument/publishDiagnostics", std::move(params));
}

} // namespace plener::lsp
