#include "lsp/features/regions.h"

#include <map>

namespace plener::lsp {
namespace {

/// The protocol nests each selection in the next, and clients read them by recursion.
constexpr std::size_t mostSelections = 64;

class FoldFinder {
public:
  explicit FoldFinder(const SourceFile& file) : file_(file) {}

  void addPhrases(const std::vector<Region>& regions) {
    for (const Region& region : regions)
      if (!region.parts.empty() && add(foldOf(region.span, /*isComment=*/false)))
        addPhrases(region.parts);
  }

  void addComments(std::vector<Token> tokens) {
    std::erase_if(tokens, [this](const Token& each) {
      return each.kind != Token::Kind::Comment || !startsLine(each.span.begin);
    });
    sortBySpan(tokens);
    std::vector<Fold> runs;
    for (const Token& comment : tokens) {
      const Fold lines = foldOf(comment.span, /*isComment=*/true);
      if (!runs.empty() && runs.back().lastLine + 1 == lines.firstLine)
        runs.back().lastLine = lines.lastLine;
      else
        runs.push_back(lines);
    }
    for (const Fold& run : runs)
      add(run);
  }

  std::vector<Fold> folds() const {
    std::vector<Fold> all;
    all.reserve(folds_.size());
    for (const auto& [line, fold] : folds_)
      all.push_back(fold);
    return all;
  }

private:
  Fold foldOf(Span span, bool isComment) const {
    return {file_.locate(span.begin).line - 1, file_.locate(span.end).line - 1, isComment};
  }

  bool startsLine(Offset offset) const {
    const std::string_view before(file_.text().data(), offset);
    const std::size_t last = before.find_last_not_of(" \t");
    return last == std::string_view::npos || before[last] == '\n';
  }

  /// Whether it takes several lines.
  bool add(Fold fold) {
    if (fold.firstLine < fold.lastLine)
      folds_.try_emplace(fold.firstLine, fold);
    return fold.firstLine < fold.lastLine;
  }

  const SourceFile& file_;
  std::map<std::uint32_t, Fold> folds_;
};

/// Between two regions, the cursor is in the second.
const Region* regionAt(const std::vector<Region>& regions, Offset offset) {
  const auto found = std::find_if(regions.rbegin(), regions.rend(),
                                  [&](const Region& each) { return touches(each.span, offset); });
  return found != regions.rend() ? &*found : nullptr;
}

} // namespace

std::vector<Fold> findFolds(Analysis& analysis) {
  FoldFinder finder(analysis.file());
  finder.addPhrases(analysis.structure().forms);
  finder.addComments(analysis.structure().tokens);
  return finder.folds();
}

std::vector<Span> findSelections(Analysis& analysis, Offset offset) {
  std::vector<Span> spans;
  const auto narrowTo = [&](Span span) {
    if (spans.empty() ||
        (span != spans.back() && span.begin >= spans.back().begin && span.end <= spans.back().end))
      spans.push_back(span);
  };
  const Structure& structure = analysis.structure();
  for (const Region* region = regionAt(structure.forms, offset); region != nullptr;
       region = regionAt(region->parts, offset))
    narrowTo(region->span);
  for (const Token& token : structure.tokens)
    if (token.span.begin <= offset && offset < token.span.end)
      narrowTo(token.span);

  if (spans.empty())
    spans.push_back({Analysis::fileId, offset, offset});
  if (spans.size() > mostSelections)
    spans.erase(spans.begin() + 1, spans.end() - (mostSelections - 1));
  return spans;
}

} // namespace plener::lsp
