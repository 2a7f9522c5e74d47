#include "lsp/sigma/source.h"

#include "lang/source/unicode.h"
#include "lsp/analysis/clipped.h"

#include <llvm/ADT/StringExtras.h>
#include <utility>

namespace plener::lsp::sigma_support {
namespace {

constexpr std::size_t longestExcerpt = 60;
constexpr std::size_t longestComment = 1000;

sigma::Specification withHeads(sigma::Specification parsed,
                               std::span<const sigma::DamagedItem> damaged) {
  const auto sound = static_cast<std::ptrdiff_t>(parsed.items.size());
  for (const sigma::DamagedItem& item : damaged)
    if (item.head)
      std::visit([&](auto& head) { head.span = item.span; }, parsed.items.emplace_back(*item.head));
  std::ranges::inplace_merge(parsed.items, parsed.items.begin() + sound, startsBefore,
                             sigma::spanOf);
  return parsed;
}

/// The last of them that the cursor touches.
template <typename Node>
const Node* lastTouched(std::span<const Node> nodes, Offset offset, const auto& spanOfNode) {
  const auto later = std::ranges::partition_point(
      nodes, [&](const Node& each) { return std::invoke(spanOfNode, each).begin <= offset; });
  const Node* last = later == nodes.begin() ? nullptr : &*std::prev(later);
  return last != nullptr && touches(std::invoke(spanOfNode, *last), offset) ? last : nullptr;
}

std::string onOneLine(std::string_view text, std::size_t mostCharacters) {
  llvm::SmallVector<llvm::StringRef> runs;
  llvm::SplitString(text.substr(0, advance(text, 0, 4 * mostCharacters)), runs);
  return clipped(llvm::join(runs, " "), mostCharacters);
}

} // namespace

Source::Source(const SourceManager& sources, sigma::Specification parsed, std::vector<Word> words)
    : sources_(sources), file_(sources.file(Analysis::fileId)),
      damaged_(std::exchange(parsed.damaged, {})), tree_(withHeads(std::move(parsed), damaged_)),
      declarations_(tree_), words_(std::move(words)) {}

const sigma::Item* Source::itemAt(Offset offset) const {
  return lastTouched(items(), offset, sigma::spanOf);
}

const Word* Source::wordAt(Offset offset) const {
  return lastTouched(words(), offset, &Word::span);
}

const sigma::DamagedItem* Source::damageAt(Offset offset) const {
  return lastTouched(damaged(), offset, &sigma::DamagedItem::span);
}

const sigma::Parameter* Source::parameterAt(Offset offset, std::string_view name) const {
  if (const sigma::Item* item = itemAt(offset))
    for (const sigma::Parameter& each : sigma::Meaning::of(*item).parameters())
      if (each.name.text == name)
        return &each;
  return nullptr;
}

Words Source::wordsIn(Span span) const {
  const auto from = [this](Offset offset) {
    return std::ranges::partition_point(words_,
                                        [=](const Word& each) { return each.span.begin < offset; });
  };
  return {from(span.begin), from(span.end)};
}

std::string_view Source::textOf(Span span) const {
  return std::string_view(file_.text()).substr(span.begin, span.end - span.begin);
}

std::string_view Source::textNear(const Word& word, std::ptrdiff_t distance) const {
  const std::ptrdiff_t at = &word - words_.data() + distance;
  return at < 0 || at >= std::ssize(words_) ? std::string_view() : textOf(words_[at]);
}

std::string Source::excerpt(Span span) const {
  return onOneLine(textOf(span), longestExcerpt);
}

std::string Source::commentOn(Span item) const {
  const auto later =
      std::ranges::lower_bound(comments(), item, startsBefore, &sigma::Comment::span);
  if (later == comments().begin())
    return {};
  const sigma::Comment& last = *std::prev(later);
  const Offset lineStart = file_.lineStarts()[file_.locate(last.span.begin).line - 1];
  if (!wordsIn({item.file, lineStart, item.begin}).empty() ||
      file_.locate(last.span.end).line + 1 < file_.locate(item.begin).line)
    return {};
  if (last.text.starts_with("//"))
    return clipped(commentAbove(file_, item.begin, "//"), longestComment);
  return onOneLine(llvm::StringRef(last.text).drop_front(2).drop_back(2).trim('*'), longestComment);
}

} // namespace plener::lsp::sigma_support
