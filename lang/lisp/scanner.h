#pragma once

// Private to the reader: it brings in ANTLR's headers.

#include "lang/lisp/lexer.h"

#include <functional>

namespace plener::lisp {

/// The lexemes of a top-level form, or a `)` that closes nothing.
struct ScannedForm {
  enum class State : std::uint8_t {
    Paired, ///< Its tokens are sound and its parentheses pair.
    Damaged,
    SpareCloser,
  };

  std::span<Lexeme> lexemes;
  State state;
};

/// Calls `take` with each, and reports those that are not Paired. A form that nests past the limit
/// is only reported. One that is never closed ends where a line seems to start the next.
void scanForms(const SourceFile& file, Diagnostics& diagnostics, Dots dots, Text& text,
               const std::function<void(const ScannedForm&)>& take);

} // namespace plener::lisp
