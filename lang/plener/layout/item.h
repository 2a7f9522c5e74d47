#pragma once

#include "lang/plener/syntax.h"

#include <cstddef>
#include <memory>

namespace plener::layout {

constexpr std::size_t lineWidth = 100;
constexpr std::size_t indentStep = 2;

/// The flat width of an item that must take several lines.
constexpr std::size_t neverFlat = std::size_t{1} << 30;

/// How a list is broken when it does not stay on one line.
enum class Shape : std::uint8_t {
  Column,     ///< An element a line, under the first: a clause, or data.
  Filled,     ///< As many elements a line as fit.
  Call,       ///< An argument a line, under the first.
  FilledCall, ///< As many arguments a line as fit.
  Sequence,   ///< A Call whose arguments are steps: DO, AND, ALT.
  Clauses,    ///< A Call whose arguments are clauses: COND, IF, WHEN.
  Facts,      ///< DATA: a line for each run of assertions that start alike.
  Pairs,      ///< DB: two arguments a line.
  Body,       ///< A header on the first line, then indented statements.
  Block,      ///< A Body whose identifiers are labels.
  Definition, ///< DEFINE: the procedure starts on the first line, and shares its indentation.
};

struct CommentLine {
  std::string text;
  bool blankBefore = false;
};

/// The comments that go with an item.
struct Remarks {
  std::vector<CommentLine> above;
  std::string afterOpener;
  std::vector<CommentLine> beforeCloser;
  std::string trailing;
};

/// An expression with all that its layout depends on. The program is an item too, without a node.
struct Item {
  const Node* node = nullptr;
  std::string text = {}; ///< Of an atomic expression.
  std::vector<Item> items = {};
  std::unique_ptr<Remarks> remarks = {};
  bool blankBefore = false;

  Shape shape = Shape::Column;
  /// The elements of a Body or Block before its statements, the name included.
  std::uint8_t headerSize = 0;
  std::size_t flatWidth = 0;
  /// The columns it needs to be broken in the usual way, without looking cramped.
  std::size_t brokenWidth = 0;

  bool isList() const { return node->isList(); }
  bool hasTrailingComment() const { return remarks && !remarks->trailing.empty(); }
  /// Whether a blank line or a comment stands above it.
  bool startsLine() const { return blankBefore || (remarks && !remarks->above.empty()); }
  /// Whether a comment stands between the last element and the closer.
  bool closesOnOwnLine() const {
    return (remarks && !remarks->beforeCloser.empty()) ||
           (items.empty() ? remarks && !remarks->afterOpener.empty()
                          : items.back().hasTrailingComment());
  }
  /// The last identifier of a block is its value rather than a label.
  bool isLabel(std::size_t index) const {
    return shape == Shape::Block && index >= headerSize && index + 1 < items.size() &&
           items[index].node->isIdentifier();
  }
};

} // namespace plener::layout
