#pragma once

#include "lang/lisp/dialect.h"
#include "lang/source/source_manager.h"
#include "lsp/analysis/index.h"

#include <initializer_list>

namespace plener::lsp::lisp_support {

using lisp::Datum;
using lisp::Dialect;

/// A datum, and where it stands.
struct Spot {
  enum class Quoting : std::uint8_t { None, Quoted, Template };

  const Datum* datum;
  const Spot* parent;     ///< Null at the top level.
  std::uint32_t position; ///< Among its parent's items, or among the top-level forms.
  std::uint32_t size;     ///< How many spots it covers, itself included. The others follow it.
  Quoting quoting;

  Span span() const { return datum->span; }
  /// Whether it is a written symbol, as the QUOTE that `'` stands for is not.
  bool isName() const;
  bool isKeyword() const { return isName() && datum->text.starts_with(':'); }
  /// Whether it is written with parentheses, as `'x` is not.
  bool isParenthesized() const;
  /// The symbol that it starts with, or nothing.
  std::string_view head() const;
  bool startsWithAny(std::initializer_list<std::string_view> heads) const;
  /// Whether it is item number `index` of a list that starts with one of those.
  bool isItem(std::size_t index, std::initializer_list<std::string_view> heads) const {
    return position == index && parent != nullptr && parent->startsWithAny(heads);
  }
  /// Null past the end.
  const Spot* item(std::size_t index) const;
  std::vector<const Spot*> items() const;
  const Spot& topLevel() const;
  /// By the standard forms around it: whether its head is an operator, as that of a binding is not.
  bool isCall() const;
};

/// Finds the data of one file by their places. The text must outlive it.
class TextMap {
public:
  TextMap(const SourceFile& file, const lisp::Text& text, Dialect dialect);
  TextMap(const TextMap&) = delete;
  TextMap& operator=(const TextMap&) = delete;

  const SourceFile& file() const { return file_; }
  const lisp::Text& text() const { return text_; }
  Dialect dialect() const { return dialect_; }
  /// In source order, each list before its items.
  std::span<const Spot> spots() const { return spots_; }
  std::span<const Spot* const> forms() const { return forms_; }
  std::size_t numberOf(const Spot& spot) const { return &spot - spots_.data(); }
  std::string_view written(Span span) const;
  /// With each run of blanks made one, and cut short if it is long.
  std::string oneLine(Span span) const;

  /// The one with exactly this span, or null.
  const Spot* find(Span span) const;
  /// The innermost that holds the byte, or null.
  const Spot* at(Offset offset) const;
  /// The innermost list that a cursor is in, as it is anywhere after one that is unclosed; or null.
  const Spot* listAround(Offset offset) const;
  bool isInCommentOrString(Offset offset) const;

  /// For a top-level form of a deck: the other half of its doublet, or null.
  const Spot* argumentsOf(const Spot& function) const;
  const Spot* functionOf(const Spot& arguments) const;

private:
  void add(const Datum& datum, const Spot* parent, std::size_t position, std::size_t backquotes,
           bool isQuoted);
  const Spot* lastBefore(Offset offset) const;

  const SourceFile& file_;
  const lisp::Text& text_;
  Dialect dialect_;
  std::vector<Spot> spots_;
  std::vector<const Spot*> forms_;
  std::vector<bool> hasArguments_; ///< For each of those.
};

} // namespace plener::lsp::lisp_support
