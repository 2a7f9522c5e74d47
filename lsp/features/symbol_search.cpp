#include "lsp/features/symbol_search.h"

#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <array>
#include <llvm/ADT/STLExtras.h>

namespace plener::lsp {
namespace {

constexpr std::size_t mostFound = 1000;

enum Closeness : std::uint8_t { Equal, AtStart, Within, Scattered, Unlike };

Closeness closenessOf(std::string_view name, std::string_view query) {
  if (name.starts_with(query))
    return name == query ? Equal : AtStart;
  if (name.find(query) != std::string_view::npos)
    return Within;
  while (!name.empty() && !query.empty())
    if (std::string_view rest = query; takeCharacter(name) == takeCharacter(rest))
      query = rest;
  return query.empty() ? Scattered : Unlike;
}

} // namespace

std::vector<FoundHeading> searchSymbols(Workspace& workspace, std::string_view query) {
  const std::string folded = foldCase(query);
  std::array<std::vector<FoundHeading>, Unlike> byCloseness;
  for (const std::string& path : workspace.sourcePaths()) {
    workspace.checkpoint();
    Analysis* analysis = workspace.analysisOf(path);
    if (analysis == nullptr)
      continue;
    for (const Heading& heading : analysis->structure().headings)
      if (const Closeness closeness = closenessOf(foldCase(heading.name), folded);
          closeness != Unlike)
        byCloseness[closeness].push_back({&heading, &analysis->file()});
  }
  std::vector<FoundHeading> found;
  for (const auto& alike : byCloseness)
    llvm::append_range(found, alike);
  found.resize(std::min(found.size(), mostFound));
  return found;
}

} // namespace plener::lsp
