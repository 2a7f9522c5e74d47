#include "lang/plener/layout/shapes.h"

#include "lang/source/unicode.h"

#include <algorithm>
#include <array>
#include <span>

namespace plener::layout {
namespace {

/// A list up to this wide is read at a glance, so several may share a line.
constexpr std::size_t smallWidth = 24;
/// Breaking a list to less than this looks cramped.
constexpr std::size_t narrowestBroken = 44;
/// Two steps or clauses share a line only up to this width, and more only up to the next.
constexpr std::size_t widestPair = 72;
constexpr std::size_t widestSeries = 56;
/// A wider procedure reads better with its body under its name.
constexpr std::size_t widestProcedure = 72;

struct Style {
  std::string_view name;
  Shape shape;
  std::uint8_t headerSize = 0;
};

constexpr auto callStyles = std::to_array<Style>({
    {"DEFINE", Shape::Definition, 2}, {"PROG", Shape::Block, 2},
    {"PPROG", Shape::Block, 2},       {"SPROG", Shape::Block, 2},
    {"TPROG", Shape::Block, 2},       {"FIND", Shape::Block, 4},
    {"LOOP", Shape::Body, 3},         {"FOR", Shape::Body, 3},
    {"WHILE", Shape::Body, 2},        {"UNTIL", Shape::Body, 1},
    {"SAME", Shape::Body, 2},         {"COND", Shape::Clauses},
    {"IF", Shape::Clauses},           {"WHEN", Shape::Clauses},
    {"DO", Shape::Sequence},          {"AND", Shape::Sequence},
    {"OR", Shape::Sequence},          {"ALT", Shape::Sequence},
    {"GATE", Shape::Sequence},        {"CATCH", Shape::Sequence},
    {"DATA", Shape::Facts},           {"DB", Shape::Pairs},
    {"#REBIND", Shape::Body, 3},      {"#TRAP", Shape::Body, 2},
    {"#FINALLY", Shape::Sequence},    {"#ALL", Shape::Block, 3},
});

constexpr auto procedureStyles = std::to_array<Style>({
    {"LAMBDA", Shape::Body, 2},
    {"KAPPA", Shape::Body, 2},
    {"CONSEQ", Shape::Block, 3},
    {"ANTEC", Shape::Block, 3},
    {"ERASING", Shape::Block, 3},
});

const Style* findStyle(const Item& list) {
  const std::span<const Style> styles =
      list.node->bracket == Bracket::Round ? std::span<const Style>(procedureStyles) : callStyles;
  const auto style = std::find_if(styles.begin(), styles.end(), [&](const Style& each) {
    return list.items[0].node->isIdentifier(each.name);
  });
  return style != styles.end() && list.items.size() > style->headerSize ? &*style : nullptr;
}

bool isSmall(const Item& item) {
  return !item.isList() || item.flatWidth <= smallWidth;
}

Shape plainShape(const Item& list) {
  const bool filled = std::all_of(list.items.begin(), list.items.end(), isSmall);
  const Item& head = list.items[0];
  if (list.node->bracket == Bracket::Round) {
    if (filled)
      return Shape::Filled;
    return head.node->isIdentifier() ? Shape::Call : Shape::Column;
  }
  if (head.isList())
    return Shape::Column;
  return filled ? Shape::FilledCall : Shape::Call;
}

/// The steps or clauses of a list, which are read one after another.
std::size_t countSteps(const Item& list) {
  switch (list.shape) {
  case Shape::Sequence:
  case Shape::Clauses: return list.items.size() - 1;
  case Shape::Body:
  case Shape::Block: return list.items.size() - list.headerSize;
  default: return 0;
  }
}

bool readsWellFlat(const Item& list, std::size_t width) {
  for (std::size_t at = 0; at < list.items.size(); ++at)
    if (list.isLabel(at))
      return false;
  const std::size_t steps = countSteps(list);
  const bool procedure = list.headerSize > 0 && list.node->bracket == Bracket::Round;
  if (procedure)
    return steps < 2 && width <= widestProcedure;
  return steps < 2 || width <= (steps == 2 ? widestPair : widestSeries);
}

std::size_t measureFlat(const Item& list) {
  if (list.closesOnOwnLine() || (list.remarks && !list.remarks->afterOpener.empty()))
    return neverFlat;
  std::size_t width = list.items.empty() ? 2 : 1;
  for (const Item& element : list.items) {
    if (element.startsLine() || element.hasTrailingComment())
      return neverFlat;
    width += element.flatWidth + 1;
  }
  return width < neverFlat && readsWellFlat(list, width) ? width : neverFlat;
}

std::size_t measureBroken(const Item& list) {
  std::size_t widest = 0;
  for (const Item& element : list.items)
    widest = std::max(widest, element.brokenWidth);
  std::size_t indent = 1;
  if (list.headerSize > 0)
    indent = indentStep;
  else if (list.shape != Shape::Column && list.shape != Shape::Filled)
    indent = list.items[0].flatWidth + 2;
  return std::min(list.flatWidth, std::max(indent + widest + 1, narrowestBroken));
}

void choose(Item& item, bool isClause) {
  if (!item.isList()) {
    item.flatWidth = item.brokenWidth = displayWidth(item.text);
    return;
  }
  const bool plain = isClause || item.items.empty();
  const Style* style = plain ? nullptr : findStyle(item);
  for (Item& element : item.items)
    choose(element, style != nullptr && style->shape == Shape::Clauses &&
                        element.node->isList(Bracket::Round));
  if (style != nullptr) {
    item.shape = style->shape;
    item.headerSize = style->headerSize;
  } else if (!plain) {
    item.shape = plainShape(item);
  }
  item.flatWidth = measureFlat(item);
  item.brokenWidth = measureBroken(item);
}

} // namespace

void chooseShapes(Item& item) {
  choose(item, false);
}

} // namespace plener::layout
