#include "lsp/features/rename.h"

#include "lang/source/file_lookup.h"
#include "lang/source/unicode.h"

#include <llvm/Support/Path.h>
#include <set>

namespace plener::lsp {
namespace {

std::string describe(Location location) {
  std::string words = "line ";
  return words.append(std::to_string(location.file->locate(location.span.begin).line))
      .append(" of ")
      .append(llvm::sys::path::filename(location.file->name()));
}

void refuseIfImplied(const std::string& name, bool isImplied, Location location) {
  if (isImplied)
    throw Refusal{abbreviate(name) + " cannot be renamed safely: " + describe(location) +
                  " may give or use that name in a way that cannot be followed"};
}

void requireAll(const Symbol& symbol, const References& references) {
  if (!references.unreadable.empty())
    throw Refusal{abbreviate(symbol.name) + " cannot be renamed until the errors of " +
                  llvm::sys::path::filename(references.unreadable).str() +
                  " are mended: they hide its uses in the programs that load it"};
  const bool isProcedure =
      symbol.kind == SymbolKind::Function || symbol.kind == SymbolKind::Theorem;
  if (isProcedure &&
      std::ranges::count(references.found, Occurrence::Role::Definition, &Reference::role) == 0)
    throw Refusal{abbreviate(symbol.name) + " cannot be renamed: its definition is not found"};
}

/// The spans of one file, in order.
struct FileEdit {
  const SourceFile* file;
  std::vector<Span> spans = {};

  std::string apply(std::string_view name) const {
    std::string text;
    Offset done = 0;
    for (const Span span : spans) {
      text.append(file->text(), done, span.begin - done).append(name);
      done = span.end;
    }
    return text.append(file->text(), done);
  }
};

std::vector<FileEdit> groupByFile(const std::vector<Location>& locations) {
  std::vector<FileEdit> edits;
  for (const Location& each : locations) {
    if (edits.empty() || realPath(edits.back().file->name()) != realPath(each.file->name()))
      edits.push_back({each.file});
    edits.back().spans.push_back(each.span);
  }
  return edits;
}

std::vector<Occurrence> writtenNames(Analysis& analysis) {
  std::vector<Occurrence> names = analysis.index().occurrences();
  std::erase_if(names, [](const Occurrence& each) { return each.isImplied; });
  return names;
}

/// The same names must be found, and fall into the same groups.
void compareNames(Analysis& before, Analysis& after, const std::string& name) {
  const std::vector<Occurrence> old = writtenNames(before);
  const std::vector<Occurrence> now = writtenNames(after);
  if (old.size() != now.size())
    throw Refusal{abbreviate(name) +
                  " cannot be the name here: it would be read as something else"};
  std::map<SymbolId, std::size_t> firstOld;
  std::map<SymbolId, std::size_t> firstNow;
  for (std::size_t at = 0; at < old.size(); ++at)
    if (firstOld.try_emplace(old[at].symbol, at).first->second !=
        firstNow.try_emplace(now[at].symbol, at).first->second)
      throw Refusal{abbreviate(name) + " is taken: the name on " +
                    describe({&after.sources().file(now[at].span.file), now[at].span}) +
                    " would change its meaning"};
}

void compareFaults(Analysis& before, Analysis& after, const std::string& name) {
  std::multiset<std::string_view> known;
  for (const Diagnostic& each : before.diagnostics())
    known.insert(each.code);
  for (const Diagnostic& each : after.diagnostics()) {
    const auto same = known.find(each.code);
    if (same == known.end())
      throw Refusal{"to rename it " +
                    abbreviate(name).append(" would bring a new fault: ").append(each.message)};
    known.erase(same);
  }
}

/// Each new name must be one whole name, and not `.X` or `A B`.
void requireWholeNames(const FileEdit& edit, Analysis& after, const std::string& name) {
  std::set<std::pair<Offset, std::size_t>> found;
  for (const Occurrence& each : writtenNames(after))
    if (each.span.file == Analysis::fileId)
      found.emplace(each.span.begin, each.span.end - each.span.begin);
  Offset growth = 0; // It may wrap, and wraps back.
  for (const Span span : edit.spans) {
    if (!found.contains({span.begin + growth, name.size()}))
      throw Refusal{"\"" + abbreviate(name)
                               .append("\" is not a name of that kind in ")
                               .append(llvm::sys::path::filename(edit.file->name()))};
    growth += static_cast<Offset>(name.size()) - (span.end - span.begin);
  }
}

void rehearse(Workspace& workspace, const std::vector<FileEdit>& edits, const std::string& name) {
  const std::unique_ptr<Workspace> trial = workspace.copy();
  for (const FileEdit& edit : edits)
    trial->setText(edit.file->name(), edit.apply(name));
  for (const FileEdit& edit : edits) {
    Analysis* before = workspace.analysisOf(edit.file->name());
    Analysis* after = trial->analysisOf(edit.file->name());
    if (before == nullptr || after == nullptr)
      throw Refusal{edit.file->name() + " cannot be checked, so nothing is renamed"};
    requireWholeNames(edit, *after, name);
    compareNames(*before, *after, name);
    compareFaults(*before, *after, name);
  }
}

} // namespace

const Occurrence* findRenamable(Analysis& analysis, Offset offset) {
  const Index& index = analysis.index();
  const Occurrence* name = index.at(Analysis::fileId, offset);
  if (name == nullptr)
    return nullptr;
  const Symbol& symbol = index[name->symbol];
  if (symbol.isBuiltin)
    throw Refusal{symbol.name + " is built in, and cannot be renamed"};
  for (const Occurrence& each : index.occurrencesOf(name->symbol))
    refuseIfImplied(symbol.name, each.isImplied,
                    {&analysis.sources().file(each.span.file), each.span});
  return name;
}

std::vector<Location> rename(Workspace& workspace, Analysis& analysis, Offset offset,
                             const std::string& name) {
  const Occurrence* old = findRenamable(analysis, offset);
  if (old == nullptr)
    throw Refusal{"there is no name here to rename"};
  const Symbol& symbol = analysis.index()[old->symbol];
  const References references = findReferences(workspace, analysis, old->symbol);
  requireAll(symbol, references);
  std::vector<Location> locations;
  for (const Reference& each : references.found) {
    refuseIfImplied(symbol.name, each.isImplied, each.location);
    locations.push_back(each.location);
  }
  rehearse(workspace, groupByFile(locations), name);
  return locations;
}

} // namespace plener::lsp
