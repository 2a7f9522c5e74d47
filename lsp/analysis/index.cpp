#include "lsp/analysis/index.h"

#include <algorithm>
#include <tuple>

namespace plener::lsp {

SymbolId Index::add(Symbol symbol) {
  symbols_.push_back(std::move(symbol));
  return static_cast<SymbolId>(symbols_.size() - 1);
}

void Index::finish() {
  const auto key = [](const Occurrence& each) {
    return std::tie(each.span.file, each.span.begin, each.symbol, each.role);
  };
  std::sort(occurrences_.begin(), occurrences_.end(),
            [&](const Occurrence& a, const Occurrence& b) { return key(a) < key(b); });
  const auto isRepeat = [](const Occurrence& a, const Occurrence& b) {
    return a.span == b.span && a.symbol == b.symbol;
  };
  occurrences_.erase(std::unique(occurrences_.begin(), occurrences_.end(), isRepeat),
                     occurrences_.end());
}

const Occurrence* Index::at(FileId file, Offset offset) const {
  const Occurrence* found = nullptr;
  for (const Occurrence& each : occurrences_) {
    if (each.span.file != file || each.isImplied || offset + each.prefix < each.span.begin ||
        offset > each.span.end)
      continue;
    // Between two names, the cursor is on the second.
    if (offset < each.span.end)
      return &each;
    found = found != nullptr ? found : &each;
  }
  return found;
}

std::vector<Occurrence> Index::occurrencesOf(SymbolId symbol) const {
  std::vector<Occurrence> found;
  std::copy_if(occurrences_.begin(), occurrences_.end(), std::back_inserter(found),
               [symbol](const Occurrence& each) { return each.symbol == symbol; });
  return found;
}

} // namespace plener::lsp
