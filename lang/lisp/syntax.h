#pragma once

#include "lang/plener/syntax.h"

#include <algorithm>

namespace plener::lisp {

/// An S-expression as it is written, before any dialect gives it a meaning.
struct Datum {
  enum class Kind : std::uint8_t {
    Symbol,        ///< `text` is the folded name.
    EscapedSymbol, ///< With `|` or `\`; `text` is as written, as for the next four.
    Float,
    Ratio,
    String,
    Character,
    Integer,    ///< `text` is the shortest spelling: no `+`, leading zeros or final point.
    List,       ///< `'x` is read as the list (QUOTE x), and `(a . (b))` as (a b).
    DottedList, ///< The last item is the atom after the dot.
    Macro,      ///< Any other reader macro: `text` is its mark (`#'`, `,@`), the item its operand.
  };

  Kind kind = Kind::List;
  Span span = {};
  std::string text = {};
  std::vector<Datum> items = {};
  bool isUnclosed = false; ///< A list that lacks its `)`, and so ends with its last item.

  bool isSymbol() const { return kind == Kind::Symbol; }
  bool isSymbol(std::string_view name) const { return isSymbol() && text == name; }
  bool isList() const { return kind == Kind::List; }
  bool isNil() const { return isSymbol("NIL") || (isList() && items.empty()); }
  /// Whether this is a list that starts with the symbol `name`.
  bool startsWith(std::string_view name) const {
    return isList() && !items.empty() && items.front().isSymbol(name);
  }
};

/// Where a text has forms with reader faults, in source order. Such a form is fit for checking the
/// others and for an editor, but not to be checked itself or to run.
struct Damage {
  std::vector<Span> spans = {};

  /// Whether `span` starts in such a form.
  bool covers(Span span) const {
    const auto next = std::upper_bound(spans.begin(), spans.end(), span, startsBefore);
    return next != spans.begin() && next[-1].file == span.file && span.begin < next[-1].end;
  }
  /// It must end last. Takes the place of those that it covers.
  void add(Span span) {
    while (!spans.empty() && !startsBefore(spans.back(), span))
      spans.pop_back();
    spans.push_back(span);
  }
};

/// All that the reader finds in a file.
struct Text {
  std::vector<Datum> forms;
  std::vector<Comment> comments = {};
  /// Whether the file starts as a LISP 1.5 deck does, which its forms may be too faulty to show.
  bool opensLikeDeck = false;
  Damage damage = {};
  bool isCutShort = false; ///< Some of it is past a limit, so it cannot be checked.

  // How it would bear on text before or after it:
  std::size_t spareClosers = 0;
  std::size_t openLists = 0;
  bool endsInToken = false;
};

/// Whether a dot between letters is part of a symbol, or stands alone as in LISP 1.5's `(A.B)`.
enum class Dots : std::uint8_t { InSymbols, Separate };

} // namespace plener::lisp
