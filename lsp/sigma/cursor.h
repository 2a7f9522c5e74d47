#pragma once

#include "lsp/sigma/word_walk.h"

namespace plener::lsp::sigma_support {

/// A place in an item that may be half written.
struct Cursor {
  Cursor(const Source& source, Offset offset);

  /// The argument that is being written, of an atom, a function or a relation's row.
  struct Argument {
    const Word* callee;
    std::size_t number; ///< From 0.
    bool isInBraces = false;
    bool isWhole = false; ///< The cursor is not inside any further bracket.
  };

  /// The text of the word before it; empty at the start of an item.
  std::string_view previous() const { return before.empty() ? "" : source.textOf(before.back()); }
  std::optional<Argument> argument() const;
  /// The declared sort of that argument, if the cursor is in no part of it; else null.
  const sigma::Sort* sortDue() const;

  const Source& source;
  Span typed;    ///< From the start of the word to the cursor.
  Words before;  ///< The item's words before that one.
  Words after;   ///< And those after it.
  WordWalk walk; ///< It has taken those before.
  bool isInText; ///< In a comment or a string.
};

} // namespace plener::lsp::sigma_support
