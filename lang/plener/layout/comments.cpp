#include "lang/plener/layout/comments.h"

#include "lang/source/unicode.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringRef.h>
#include <utility>

namespace plener::layout {
namespace {

Remarks& remarksOf(Item& item) {
  if (!item.remarks)
    item.remarks = std::make_unique<Remarks>();
  return *item.remarks;
}

/// Whether a blank line stands before the item and the comments above it.
bool& blankAtTop(Item& item) {
  const bool commented = item.remarks && !item.remarks->above.empty();
  return commented ? item.remarks->above.front().blankBefore : item.blankBefore;
}

/// Where an item starts or ends in the source.
struct Anchor {
  std::uint32_t offset;
  Item* item;
};

/// Sorted by offset. Of the items that share one, only the first added is kept.
class Anchors {
public:
  void add(std::uint32_t offset, Item& item) { anchors_.push_back({offset, &item}); }

  void finish() {
    std::stable_sort(anchors_.begin(), anchors_.end(),
                     [](Anchor a, Anchor b) { return a.offset < b.offset; });
    anchors_.erase(std::unique(anchors_.begin(), anchors_.end(),
                               [](Anchor a, Anchor b) { return a.offset == b.offset; }),
                   anchors_.end());
  }

  const std::vector<Anchor>& all() const { return anchors_; }

  const Anchor* firstAfter(std::uint32_t offset) const {
    const std::size_t count = countUpTo(offset);
    return count < anchors_.size() ? &anchors_[count] : nullptr;
  }

  const Anchor* lastUpTo(std::uint32_t offset) const {
    const std::size_t count = countUpTo(offset);
    return count > 0 ? &anchors_[count - 1] : nullptr;
  }

private:
  std::size_t countUpTo(std::uint32_t offset) const {
    return std::partition_point(anchors_.begin(), anchors_.end(),
                                [&](Anchor anchor) { return anchor.offset <= offset; }) -
           anchors_.begin();
  }

  std::vector<Anchor> anchors_;
};

class CommentPlacer {
public:
  CommentPlacer(Item& program, const SourceFile& source) : program_(program), source_(source) {
    for (Item& form : program.items)
      collect(form);
    begins_.finish();
    ends_.finish();
  }

  void placeBlankLines() {
    for (const auto [offset, item] : begins_.all())
      item->blankBefore = followsBlankLine(offset);
  }

  /// Generated forms have no blank lines of their own to keep, so they are given some.
  void separateGeneratedForms() {
    for (std::size_t at = 1; at < program_.items.size(); ++at)
      if (!isInSource(program_.items[at - 1]) || !isInSource(program_.items[at]))
        blankAtTop(program_.items[at]) = true;
  }

  void place(const Comment& comment) {
    const bool located = comment.span.file == source_.id();
    const std::uint32_t offset = located ? comment.span.begin : 0;
    llvm::SmallVector<llvm::StringRef, 1> lines;
    llvm::StringRef(comment.text).split(lines, '\n');
    if (std::string* slot = lines.size() == 1 ? trailingSlot(offset) : nullptr) {
      *slot = tidy(lines[0]);
      return;
    }
    std::vector<CommentLine>& slot = ownLineSlot(offset);
    bool blankBefore = followsBlankLine(offset);
    for (const llvm::StringRef line : lines)
      slot.push_back({tidy(line), std::exchange(blankBefore, false)});
  }

  /// The comments that head the file stay at its top, above any generated forms.
  void raiseFileHeader() {
    if (begins_.all().empty())
      return;
    Item& first = *begins_.all().front().item;
    Item& top = program_.items.front();
    if (&first == &top || !first.remarks || first.remarks->above.empty() || top.remarks)
      return;
    std::vector<CommentLine>& above = first.remarks->above;
    const auto end = std::find_if(above.begin() + 1, above.end(),
                                  [](const CommentLine& line) { return line.blankBefore; });
    if (end == above.end() && !followsBlankLine(first.node->span.begin))
      return;
    remarksOf(top).above.assign(above.begin(), end);
    above.erase(above.begin(), end);
    top.blankBefore = true;
  }

private:
  bool isInSource(const Item& item) const { return item.node->span.file == source_.id(); }

  /// Outer items first, so that they win a shared offset.
  void collect(Item& item) {
    if (isInSource(item)) {
      begins_.add(item.node->span.begin, item);
      ends_.add(item.node->span.end, item);
    }
    for (Item& element : item.items)
      collect(element);
  }

  static std::string tidy(llvm::StringRef line) {
    const std::string text = (line.startswith(";") ? "" : "; ") + line.str();
    return llvm::StringRef(text).rtrim().str();
  }

  bool followsBlankLine(std::size_t offset) const {
    std::string_view before = std::string_view(source_.text()).substr(0, offset);
    int lineEnds = 0;
    while (!before.empty() && lineEnds < 2) {
      const char32_t character = takeLastCharacter(before);
      if (!isSpace(character))
        break;
      lineEnds += character == '\n' ? 1 : 0;
    }
    return lineEnds == 2;
  }

  /// The place after what precedes the comment on its line; null if nothing does, or it is taken.
  std::string* trailingSlot(std::uint32_t offset) {
    const std::uint32_t line = source_.locate(offset).line;
    const Anchor* end = ends_.lastUpTo(offset);
    const Anchor* begin = offset > 0 ? begins_.lastUpTo(offset - 1) : nullptr;
    const bool afterOpener = begin != nullptr && begin->item->isList() &&
                             (end == nullptr || begin->offset >= end->offset);
    const Anchor* anchor = afterOpener ? begin : end;
    if (anchor == nullptr || source_.locate(anchor->offset).line != line)
      return nullptr;
    Remarks& remarks = remarksOf(*anchor->item);
    std::string& slot = afterOpener ? remarks.afterOpener : remarks.trailing;
    return slot.empty() ? &slot : nullptr;
  }

  /// Above the next item, or at the foot of the list or program that ends first.
  std::vector<CommentLine>& ownLineSlot(std::uint32_t offset) {
    const Anchor* begin = begins_.firstAfter(offset);
    const Anchor* end = ends_.firstAfter(offset);
    if (end != nullptr && (begin == nullptr || end->offset <= begin->offset)) {
      Remarks& remarks = remarksOf(*end->item);
      return end->item->isList() ? remarks.beforeCloser : remarks.above;
    }
    return begin != nullptr ? remarksOf(*begin->item).above : remarksOf(program_).beforeCloser;
  }

  Item& program_;
  const SourceFile& source_;
  Anchors begins_;
  Anchors ends_;
};

/// A blank line parts two things, so none stands at the start of a list or of the file.
void dropOpeningBlankLines(Item& list) {
  if (!list.items.empty())
    blankAtTop(list.items.front()) = false;
  else if (list.remarks && !list.remarks->beforeCloser.empty())
    list.remarks->beforeCloser.front().blankBefore = false;
  for (Item& element : list.items)
    dropOpeningBlankLines(element);
}

} // namespace

void attachComments(Item& program, const std::vector<Comment>& comments, const SourceFile& source) {
  CommentPlacer placer(program, source);
  placer.placeBlankLines();
  for (const Comment& comment : comments)
    placer.place(comment);
  placer.raiseFileHeader();
  placer.separateGeneratedForms();
  dropOpeningBlankLines(program);
}

void hoistTrailingComments(Item& item) {
  for (Item& element : item.items)
    hoistTrailingComments(element);
  if (item.node == nullptr || item.items.empty() || !item.items.back().hasTrailingComment())
    return;
  Remarks& remarks = remarksOf(item);
  if (remarks.trailing.empty() && remarks.beforeCloser.empty())
    std::swap(remarks.trailing, item.items.back().remarks->trailing);
}

} // namespace plener::layout
