#pragma once

// Private to the parser: it brings in ANTLR's headers.

#include "lang/plener/syntax.h"
#include "lang/source/antlr_support.h"
#include "lang/source/diagnostic.h"

#include <PlenerLexer.h>
#include <optional>

namespace plener {

using Tokens = grammar::PlenerLexer;

/// The bracket that the lexeme opens, if it opens one.
std::optional<Bracket> opened(const Lexeme& lexeme);
std::optional<Bracket> closed(const Lexeme& lexeme);

inline Span spanOf(const Lexeme& lexeme, FileId file) {
  return {file, lexeme.begin(), lexeme.end()};
}

/// Why the token is no expression, or is past a limit. None for a sound one.
std::optional<Diagnostic> findTokenFault(std::size_t type, std::string_view text, Span span);

/// The atomic expression that a sound token stands for.
Node atomicNode(std::size_t type, std::string_view text, Span span);

} // namespace plener
