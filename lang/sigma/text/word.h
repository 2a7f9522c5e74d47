#pragma once

#include "lang/source/span.h"

namespace plener::sigma {

/// A token, for tools that must find their way in a text that has no tree.
struct Word {
  enum class Kind : std::uint8_t {
    Name,
    Variable,
    Number,
    String,  ///< Perhaps not closed.
    Keyword, ///< Where it is used as one. Its sign too.
    Opener,
    BodyOpener, ///< The `(` of a quantifier's formula.
    Closer,
    End, ///< The full stop of an item.
    UnclosedComment,
    Sign,
  };

  Kind kind;
  bool beginsItem = false;
  Span span;
};

} // namespace plener::sigma
