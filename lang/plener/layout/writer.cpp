#include "lang/plener/layout/writer.h"

#include "lang/plener/layout/page.h"
#include "lang/source/unicode.h"

#include <algorithm>

namespace plener::layout {
namespace {

/// Lines are indented no further, which keeps the output linear however deep the nesting.
constexpr std::size_t deepestIndent = 64;
/// A label up to this wide stands beside its statement; a wider one takes a line.
constexpr std::size_t widestSideLabel = 5;

/// An atomic expression, or an empty list with no comment in it.
bool isUnbreakable(const Item& item) {
  return item.items.empty() && item.flatWidth != neverFlat;
}

bool startAlike(const Item& a, const Item& b) {
  return !a.items.empty() && !b.items.empty() && a.items[0].node->text == b.items[0].node->text;
}

/// Whether the shape lets the element at `at` share a line with the one before it.
bool mayShareLine(const Item& list, std::size_t at) {
  const Item& previous = list.items[at - 1];
  const Item& element = list.items[at];
  switch (list.shape) {
  case Shape::Filled:
  case Shape::FilledCall: return true;
  case Shape::Facts: return startAlike(previous, element);
  case Shape::Pairs: return at % 2 == 0;
  case Shape::Column:
  case Shape::Call: return !previous.isList() && !element.isList();
  default: return false;
  }
}

class Writer {
public:
  PrintedText write(const Item& program) {
    for (const Item& form : program.items) {
      startLineFor(form, 0);
      writeItem(form, 0, 0);
    }
    if (program.remarks)
      writeComments(program.remarks->beforeCloser, 0);
    return page_.print();
  }

private:
  /// A list that is being broken.
  struct Broken {
    const Item& list;
    std::size_t margin;  ///< The column that its indentation counts from.
    std::size_t closers; ///< Those that follow its last element on the line, its own included.

    std::size_t closersAfter(std::size_t at) const {
      return at + 1 == list.items.size() ? closers : 0;
    }
    bool fits(std::size_t at, std::size_t column) const {
      return column + list.items[at].flatWidth + closersAfter(at) <= lineWidth;
    }
    bool fitsBroken(std::size_t at, std::size_t column) const {
      return fits(at, column) ||
             (column <= deepestIndent &&
              column + list.items[at].brokenWidth + closersAfter(at) <= lineWidth);
    }
  };

  std::size_t nextColumn() const { return page_.column() + 1; }

  bool canContinue(const Item& item) const { return !page_.lineIsClosed() && !item.startsLine(); }

  void writeComments(const std::vector<CommentLine>& comments, std::size_t indent) {
    for (const CommentLine& comment : comments) {
      page_.startLine(std::min(indent, deepestIndent), comment.blankBefore);
      page_.write(comment.text, displayWidth(comment.text));
    }
  }

  void startLineFor(const Item& item, std::size_t indent) {
    if (item.remarks)
      writeComments(item.remarks->above, indent);
    page_.startLine(std::min(indent, deepestIndent), item.blankBefore);
  }

  void writeFlat(const Item& item) {
    const Page::Place start = page_.place();
    if (item.isList())
      writeFlatList(item);
    else
      page_.write(item.text, item.flatWidth);
    page_.link(start, item.node->span);
  }

  void writeFlatList(const Item& list) {
    page_.write(opener(list.node->bracket));
    for (const Item& element : list.items) {
      if (&element != list.items.data())
        page_.write(' ');
      writeFlat(element);
    }
    page_.write(closer(list.node->bracket));
  }

  void writeItem(const Item& item, std::size_t margin, std::size_t closers) {
    if (isUnbreakable(item) || page_.column() + item.flatWidth + closers <= lineWidth)
      writeFlat(item);
    else
      writeBroken({item, margin, item.closesOnOwnLine() ? 0 : closers + 1});
    if (item.hasTrailingComment())
      page_.writeTrailingComment(item.remarks->trailing);
  }

  /// Writes an element after a space if `beside` and nothing forbids it, else on a new line.
  void place(const Broken& broken, std::size_t at, bool beside, std::size_t indent) {
    const Item& element = broken.list.items[at];
    if (!beside || !canContinue(element))
      startLineFor(element, indent);
    else if (at > 0)
      page_.write(' ');
    writeItem(element, page_.column(), broken.closersAfter(at));
  }

  void writeBroken(const Broken& broken) {
    const Item& list = broken.list;
    const Page::Place start = page_.place();
    std::size_t indent = page_.column() + 1;
    page_.write(opener(list.node->bracket));
    if (list.remarks && !list.remarks->afterOpener.empty())
      page_.writeTrailingComment(list.remarks->afterOpener);
    if (!list.items.empty()) {
      place(broken, 0, page_.column() < lineWidth, indent);
      indent = writeAfterFirst(broken, indent);
    }
    if (list.remarks)
      writeComments(list.remarks->beforeCloser, indent);
    if (list.closesOnOwnLine() || page_.column() >= lineWidth)
      page_.startLine(std::min(broken.margin, deepestIndent));
    page_.write(closer(list.node->bracket));
    page_.link(start, list.node->span);
  }

  /// Gives the indentation that it used, as the functions it calls do.
  std::size_t writeAfterFirst(const Broken& broken, std::size_t firstColumn) {
    switch (broken.list.shape) {
    case Shape::Column:
    case Shape::Filled: return writeRest(broken, 1, firstColumn);
    case Shape::Body:
    case Shape::Block: return writeBody(broken);
    case Shape::Definition: return writeDefinition(broken);
    default: return writeArguments(broken);
    }
  }

  std::size_t writeRest(const Broken& broken, std::size_t from, std::size_t indent) {
    for (std::size_t at = from; at < broken.list.items.size(); ++at) {
      const bool afterFlat = broken.fits(at - 1, indent);
      place(broken, at, afterFlat && mayShareLine(broken.list, at) && broken.fits(at, nextColumn()),
            indent);
    }
    return indent;
  }

  std::size_t writeArguments(const Broken& broken) {
    const std::vector<Item>& items = broken.list.items;
    const std::size_t hanging = broken.margin + indentStep;
    if (items.size() == 1)
      return hanging;
    if (hasOneLongArgument(broken))
      return writeLongArgument(broken);
    const std::size_t aligned = nextColumn();
    bool align = canContinue(items[1]);
    for (std::size_t at = 1; align && at < items.size(); ++at)
      align = aligned <= deepestIndent && broken.fitsBroken(at, aligned);
    const std::size_t indent = align ? aligned : hanging;
    place(broken, 1, align, indent);
    return writeRest(broken, 2, indent);
  }

  /// `[SET X ...]`, `[PRINT ...]`: a list at the end, after atomic arguments that fit the line.
  bool hasOneLongArgument(const Broken& broken) const {
    const std::vector<Item>& items = broken.list.items;
    std::size_t column = page_.column();
    for (std::size_t at = 1; at + 1 < items.size(); ++at) {
      if (items[at].isList())
        return false;
      column += 1 + items[at].flatWidth;
    }
    return broken.list.shape == Shape::Call && items.back().isList() && column <= lineWidth;
  }

  std::size_t writeLongArgument(const Broken& broken) {
    const std::size_t hanging = broken.margin + indentStep;
    const std::size_t last = broken.list.items.size() - 1;
    for (std::size_t at = 1; at < last; ++at)
      place(broken, at, true, hanging);
    const bool beside = broken.fits(last, nextColumn()) ||
                        (!broken.fits(last, hanging) && broken.fitsBroken(last, nextColumn()));
    place(broken, last, beside, hanging);
    return hanging;
  }

  void writeHeader(const Broken& broken) {
    const std::size_t indent = broken.margin + 2 * indentStep;
    for (std::size_t at = 1; at < broken.list.headerSize; ++at) {
      const bool first = at == 1;
      const bool beside = broken.fits(at, nextColumn()) || ((first || !broken.fits(at, indent)) &&
                                                            broken.fitsBroken(at, nextColumn()));
      place(broken, at, beside, indent);
    }
  }

  std::size_t writeBody(const Broken& broken) {
    const Item& list = broken.list;
    writeHeader(broken);
    const std::size_t labelIndent = broken.margin + indentStep;
    std::size_t indent = labelIndent;
    for (std::size_t at = list.headerSize; at < list.items.size(); ++at)
      if (const std::size_t width = list.items[at].flatWidth; list.isLabel(at))
        indent =
            std::max(indent, labelIndent + (width <= widestSideLabel ? width + 1 : indentStep));

    for (std::size_t at = list.headerSize; at < list.items.size(); ++at) {
      const bool beside = !list.isLabel(at) && list.isLabel(at - 1) && page_.column() < indent &&
                          indent <= deepestIndent && canContinue(list.items[at]);
      while (beside && nextColumn() < indent)
        page_.write(' ');
      place(broken, at, beside, list.isLabel(at) ? labelIndent : indent);
    }
    return indent;
  }

  std::size_t writeDefinition(const Broken& broken) {
    const std::size_t indent = broken.margin + indentStep;
    writeHeader(broken);
    const Item& procedure = broken.list.items[2];
    if (procedure.headerSize == 0 || !canContinue(procedure) || page_.column() > deepestIndent) {
      place(broken, 2, broken.fits(2, nextColumn()), indent);
    } else {
      page_.write(' ');
      writeItem(procedure, broken.margin, broken.closersAfter(2));
    }
    return writeRest(broken, 3, indent);
  }

  Page page_;
};

} // namespace

PrintedText writeProgram(const Item& program) {
  return Writer().write(program);
}

} // namespace plener::layout
