#pragma once

// Private to the reader: it brings in ANTLR's headers.

#include "lang/lisp/lexer.h"

#include <optional>

namespace plener::lisp {

/// The atom that a token is, or would be if it were sound.
Datum atomOf(const Lexeme& lexeme, const SourceFile& file);
/// `'operand`, or the same with another mark.
Datum withMark(const Lexeme& mark, Datum operand, const SourceFile& file);

/// What a form with a syntax error was likely meant to be. Dots and marks with no operand are left
/// out. A list that lacks its `)` ends before a line that is indented no further than it is.
std::optional<Datum> recoverDatum(std::span<const Lexeme> lexemes, const SourceFile& file);

} // namespace plener::lisp
