#include "lang/plener/layout/comments.h"

#include "lang/source/span_nesting.h"
#include "lang/source/unicode.h"

#include <llvm/ADT/STLExtras.h>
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

/// A place in one of the files. They are in the order of their ids.
struct Position {
  FileId file = 0;
  std::uint32_t offset = 0;

  bool operator==(const Position&) const = default;
  bool operator<(Position other) const {
    return file != other.file ? file < other.file : offset < other.offset;
  }
};

Position beginOf(Span span) {
  return {span.file, span.begin};
}

std::string tidy(llvm::StringRef line) {
  const std::string text = (line.startswith(";") ? "" : "; ") + line.str();
  return llvm::StringRef(text).rtrim().str();
}

std::vector<CommentLine> linesOf(llvm::StringRef comment, bool blankBefore) {
  llvm::SmallVector<llvm::StringRef, 1> parts;
  comment.split(parts, '\n');
  std::vector<CommentLine> lines;
  for (const llvm::StringRef line : parts)
    lines.push_back({tidy(line), std::exchange(blankBefore, false)});
  return lines;
}

void putAtTop(Item& item, const std::vector<CommentLine>& lines) {
  std::vector<CommentLine>& above = remarksOf(item).above;
  above.insert(above.begin(), lines.begin(), lines.end());
}

/// For comments from within the item, which no blank line parts from it.
void putJustAbove(Item& item, std::vector<CommentLine> lines) {
  lines.front().blankBefore = std::exchange(item.blankBefore, false);
  llvm::append_range(remarksOf(item).above, lines);
}

/// Where an item starts or ends in the source.
struct Anchor {
  Position position;
  Item* item;
};

/// Sorted by position. Of the items that share one, only the first added is kept.
class Anchors {
public:
  void add(Position position, Item& item) { anchors_.push_back({position, &item}); }

  void finish() {
    std::stable_sort(anchors_.begin(), anchors_.end(),
                     [](Anchor a, Anchor b) { return a.position < b.position; });
    anchors_.erase(std::unique(anchors_.begin(), anchors_.end(),
                               [](Anchor a, Anchor b) { return a.position == b.position; }),
                   anchors_.end());
  }

  const std::vector<Anchor>& all() const { return anchors_; }

  const Anchor* firstAfter(Position position) const {
    const std::size_t count = countUpTo(position);
    return count < anchors_.size() ? &anchors_[count] : nullptr;
  }

  const Anchor* lastUpTo(Position position) const {
    const std::size_t count = countUpTo(position);
    return count > 0 ? &anchors_[count - 1] : nullptr;
  }

private:
  std::size_t countUpTo(Position position) const {
    return std::partition_point(anchors_.begin(), anchors_.end(),
                                [&](Anchor anchor) { return !(position < anchor.position); }) -
           anchors_.begin();
  }

  std::vector<Anchor> anchors_;
};

class CommentPlacer {
public:
  CommentPlacer(Item& program, FileOfId files) : program_(program), files_(files) {
    for (Item& form : program.items)
      collect(form, {});
    // What stands before a lifted lambda belongs where the lambda was, not to its new definition.
    for (const auto [position, item] : formBegins_)
      begins_.add(position, *item);
    begins_.finish();
    ends_.finish();
  }

  void placeBlankLines() {
    for (const auto [position, item] : begins_.all())
      item->blankBefore = followsBlankLine(position);
  }

  void place(const Comment& comment) {
    const Position position = beginOf(comment.span);
    std::vector<CommentLine> lines = linesOf(comment.text, followsBlankLine(position));
    if (std::string* slot = lines.size() == 1 ? trailingSlot(position) : nullptr)
      *slot = std::move(lines[0].text);
    else
      placeOnOwnLines(position, std::move(lines));
  }

  /// Takes away the comments that head the source, if other forms have come to stand above them.
  std::vector<CommentLine> takeFileHeader() {
    if (begins_.all().empty())
      return {};
    Item* first = begins_.all().front().item;
    if (first == program_.items.data() || !first->remarks || first->remarks->above.empty())
      return {};
    std::vector<CommentLine>& above = first->remarks->above;
    const auto end = std::find_if(above.begin() + 1, above.end(),
                                  [](const CommentLine& line) { return line.blankBefore; });
    if (end == above.end() && !first->blankBefore)
      return {};
    std::vector<CommentLine> header(above.begin(), end);
    above.erase(above.begin(), end);
    return header;
  }

private:
  /// Outer items first, so that they win a shared position. Text that was copied in from outside
  /// the top-level `form`, as from a macro's definition, brings no comments with it.
  void collect(Item& item, Span form) {
    const Span span = item.node->span;
    if (!form.known())
      form = span;
    if (liesWithin(span, form)) {
      if (span.begin == form.begin)
        formBegins_.push_back({beginOf(span), &item});
      else
        begins_.add(beginOf(span), item);
      ends_.add({span.file, span.end}, item);
    }
    for (Item& element : item.items)
      collect(element, form);
  }

  /// The start of a file counts, to part it from the file before.
  bool followsBlankLine(Position position) const {
    if (position.file == 0)
      return false;
    std::string_view before(files_(position.file).text());
    before = before.substr(0, position.offset);
    for (int lineEnds = 0; !before.empty() && lineEnds < 2;) {
      const char32_t character = takeLastCharacter(before);
      if (!isSpace(character))
        return false;
      lineEnds += character == '\n' ? 1 : 0;
    }
    return true;
  }

  bool onOneLine(Position a, Position b) const {
    return a.file == b.file &&
           files_(a.file).locate(a.offset).line == files_(b.file).locate(b.offset).line;
  }

  /// The place after what precedes the comment on its line; null if nothing does, or it is taken.
  std::string* trailingSlot(Position comment) {
    const Anchor* end = ends_.lastUpTo(comment);
    const Anchor* begin =
        comment.offset > 0 ? begins_.lastUpTo({comment.file, comment.offset - 1}) : nullptr;
    const bool afterOpener = begin != nullptr && begin->item->isList() &&
                             (end == nullptr || !(begin->position < end->position));
    const Anchor* anchor = afterOpener ? begin : end;
    if (anchor == nullptr || !onOneLine(anchor->position, comment))
      return nullptr;
    std::string* slot =
        afterOpener ? openingSlot(*anchor->item, comment) : &remarksOf(*anchor->item).trailing;
    return slot != nullptr && slot->empty() ? slot : nullptr;
  }

  /// After the bracket, or after all that a translator has put there, such as `DEFINE F (LAMBDA
  /// (X)`.
  static std::string* openingSlot(Item& list, Position comment) {
    if (list.items.empty() || comment < beginOf(list.items.front().node->span))
      return &remarksOf(list).afterOpener;
    Item* last = nullptr;
    const bool found = findLastBefore(comment, list, last);
    return found && last != nullptr ? &remarksOf(*last).trailing : nullptr;
  }

  /// Gives whether an item of the list comes from after the comment; `last` is the one before it.
  static bool findLastBefore(Position comment, Item& list, Item*& last) {
    for (Item& element : list.items) {
      if (comment < beginOf(element.node->span) || findLastBefore(comment, element, last))
        return true;
      last = &element;
    }
    return false;
  }

  /// Above the next item, or at the foot of the list or program that ends first. A list with
  /// nothing of the source in it, such as a macro's expansion, has its comments above it.
  void placeOnOwnLines(Position comment, std::vector<CommentLine> lines) {
    const Anchor* begin = begins_.firstAfter(comment);
    const Anchor* end = ends_.firstAfter(comment);
    if (begin != nullptr && (end == nullptr || begin->position < end->position))
      return llvm::append_range(remarksOf(*begin->item).above, lines);
    if (end == nullptr)
      return llvm::append_range(remarksOf(program_).beforeCloser, lines);
    Item& item = *end->item;
    const Anchor* previous = begins_.lastUpTo(comment);
    const bool madeUp = !item.items.empty() && previous != nullptr && previous->item == &item;
    if (item.isList() && !madeUp)
      llvm::append_range(remarksOf(item).beforeCloser, lines);
    else
      putJustAbove(item, std::move(lines));
  }

  Item& program_;
  FileOfId files_;
  std::vector<Anchor> formBegins_;
  Anchors begins_;
  Anchors ends_;
};

/// A blank line parts the source's forms from generated ones. A form that was lifted out of a later
/// one is set off as that one is.
void separateForms(std::vector<Item>& forms) {
  for (std::size_t at = forms.size(); at-- > 1;) {
    const Span before = forms[at - 1].node->span;
    const Span span = forms[at].node->span;
    if (before.known() != span.known())
      blankAtTop(forms[at]) = true;
    else if (span.known() && before.file == span.file && before.begin > span.begin)
      blankAtTop(forms[at - 1]) = blankAtTop(forms[at]);
  }
}

void placeHeadings(Item& program, const Program& text) {
  for (const auto& [index, heading] : llvm::reverse(text.headings)) {
    if (index >= program.items.size())
      continue;
    Item& form = program.items[index];
    blankAtTop(form) = form.remarks && !form.remarks->above.empty();
    putAtTop(form, linesOf(heading, /*blankBefore=*/true));
  }
  for (const auto& [index, heading] : text.headings)
    if (index >= program.items.size())
      llvm::append_range(remarksOf(program).beforeCloser, linesOf(heading, /*blankBefore=*/true));
}

/// A blank line parts two things, so none stands at the start of a list or of the file.
void dropOpeningBlankLines(Item& list) {
  if (!list.items.empty())
    blankAtTop(list.items.front()) = false;
  else if (list.remarks && !list.remarks->beforeCloser.empty())
    list.remarks->beforeCloser.front().blankBefore = false;
  for (Item& element : list.items)
    dropOpeningBlankLines(element);
}

void hoistLeadingComments(Item& list) {
  Item& first = list.items.front();
  if (!first.remarks || first.remarks->above.empty())
    return;
  first.blankBefore = false;
  putJustAbove(list, std::exchange(first.remarks->above, {}));
}

void hoistTrailingComment(Item& list) {
  if (!list.items.back().hasTrailingComment())
    return;
  Remarks& remarks = remarksOf(list);
  if (remarks.trailing.empty() && remarks.beforeCloser.empty())
    std::swap(remarks.trailing, list.items.back().remarks->trailing);
}

} // namespace

void attachComments(Item& program, const Program& text, FileOfId files) {
  CommentPlacer placer(program, files);
  placer.placeBlankLines();
  for (const Comment& comment : text.comments)
    placer.place(comment);
  const std::vector<CommentLine> header = placer.takeFileHeader();
  separateForms(program.items);
  placeHeadings(program, text);
  if (!header.empty()) {
    blankAtTop(program.items.front()) = true;
    putAtTop(program.items.front(), header);
  }
  dropOpeningBlankLines(program);
}

void hoistComments(Item& item) {
  for (Item& element : item.items)
    hoistComments(element);
  if (item.node == nullptr || item.items.empty())
    return;
  hoistLeadingComments(item);
  hoistTrailingComment(item);
}

} // namespace plener::layout
