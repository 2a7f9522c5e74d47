#include "lsp/features/navigation.h"

#include "lang/source/file_lookup.h"
#include "lang/source/spelling.h"
#include "translators/loader.h"

#include <llvm/ADT/STLExtras.h>
#include <set>

namespace plener::lsp {
namespace {

/// Follows a symbol from analysis to analysis, until none has more to add.
class ReferenceSearch {
public:
  explicit ReferenceSearch(Workspace& workspace) : workspace_(workspace) {}

  References run(Analysis& start, SymbolId id) && {
    const Symbol& symbol = start.index()[id];
    take(start, id);
    if (!symbol.isLocal && !symbol.isBuiltin) {
      include(start.file().name());
      includeLoaders(start, symbol.name);
      for (std::size_t known = 0; known != found_.size();) {
        known = found_.size();
        widen();
      }
    }
    std::vector<Reference> references;
    references.reserve(found_.size());
    for (const auto& [place, reference] : found_)
      references.push_back(reference);
    return {std::move(references), findUnreadable()};
  }

private:
  using Place = std::pair<std::string, Offset>;

  const std::string& identityOf(const SourceFile& file) {
    const auto [entry, isNew] = identities_.try_emplace(&file);
    if (isNew)
      entry->second = realPath(file.name());
    return entry->second;
  }

  void include(const std::string& path) {
    if (!included_.insert(realPath(path)).second)
      return;
    if (Analysis* analysis = workspace_.analysisOf(path))
      analyses_.push_back(analysis);
  }

  /// Only a file that spells both words can name the symbol by way of another.
  void includeLoaders(const Analysis& start, std::string_view name) {
    std::vector<std::string> paths = workspace_.sourcePaths();
    // An editor may have opened the file alone, with no folder.
    llvm::append_range(paths, sourcesBeside(start.file().name()));
    const std::string folded = foldCase(name);
    for (const std::string& path : paths) {
      workspace_.checkpoint();
      const std::string text = foldCase(workspace_.files().read(path).value_or(""));
      if (text.find("LOAD") != std::string::npos && text.find(folded) != std::string::npos)
        include(path);
    }
  }

  void widen() {
    for (const auto& [place, reference] : found_)
      if (!included_.contains(place.first))
        include(reference.location.file->name());
    for (Analysis* analysis : analyses_) {
      workspace_.checkpoint();
      std::set<SymbolId> shared;
      for (const Occurrence& each : analysis->index().occurrences()) {
        if (each.isImplied || analysis->index()[each.symbol].isBuiltin)
          continue;
        const auto known =
            found_.find({identityOf(analysis->sources().file(each.span.file)), each.span.begin});
        if (known != found_.end() && !known->second.isImplied)
          shared.insert(each.symbol);
      }
      for (const SymbolId symbol : shared)
        take(*analysis, symbol);
    }
  }

  std::string findUnreadable() {
    std::set<std::string> files;
    for (const auto& [place, reference] : found_)
      files.insert(place.first);
    for (Analysis* analysis : analyses_) {
      std::set<std::string> unseen = files;
      for (const Occurrence& each : analysis->index().occurrences())
        unseen.erase(identityOf(analysis->sources().file(each.span.file)));
      for (const std::string& file : unseen)
        if (workspace_.reads(analysis->file().name(), file))
          return file;
    }
    return {};
  }

  void take(Analysis& analysis, SymbolId symbol) {
    for (const Occurrence& each : analysis.index().occurrencesOf(symbol)) {
      const SourceFile& file = analysis.sources().file(each.span.file);
      found_.try_emplace({identityOf(file), each.span.begin},
                         Reference{{&file, each.span}, each.role, each.isImplied});
    }
  }

  Workspace& workspace_;
  std::vector<Analysis*> analyses_;
  std::set<std::string> included_;
  std::map<const SourceFile*, std::string> identities_;
  std::map<Place, Reference> found_;
};

std::vector<Location> locate(const Analysis& analysis, const std::vector<Span>& spans) {
  std::vector<Location> locations;
  std::set<std::pair<std::string, Offset>> seen; // A file that loads itself has two numbers.
  for (const Span span : spans) {
    const SourceFile& file = analysis.sources().file(span.file);
    if (seen.emplace(realPath(file.name()), span.begin).second)
      locations.push_back({&file, span});
  }
  return locations;
}

} // namespace

References findReferences(Workspace& workspace, Analysis& analysis, SymbolId symbol) {
  return ReferenceSearch(workspace).run(analysis, symbol);
}

std::vector<Location> findDefinitions(Workspace& workspace, Analysis& analysis, Offset offset) {
  const Index& index = analysis.index();
  const Occurrence* name = index.at(Analysis::fileId, offset);
  if (name == nullptr || index[name->symbol].isBuiltin)
    return locate(analysis, analysis.targets(offset));

  std::vector<Span> spans;
  for (const Occurrence& each : index.occurrencesOf(name->symbol))
    if (each.role == Occurrence::Role::Definition)
      spans.push_back(each.span);
  std::vector<Location> locations = locate(analysis, spans);
  // A library may use what only the programs that load it define.
  if (locations.empty())
    for (const Reference& each : findReferences(workspace, analysis, name->symbol).found)
      if (each.role == Occurrence::Role::Definition)
        locations.push_back(each.location);
  return locations;
}

} // namespace plener::lsp
