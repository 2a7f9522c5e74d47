#pragma once

#include "lang/plener/tokens.h"

namespace plener {

/// The partner of an atomic expression, an unclosed bracket, or a closer with nothing to close.
constexpr std::uint32_t noPartner = UINT32_MAX;

/// For each bracket, the index of the one it pairs with. A closer of the wrong kind has for its
/// partner the innermost opener, and is taken to be mistyped, early or spare, whichever lets the
/// text after it go on longest. An opener's partner is the closer that ends its list either way.
std::vector<std::uint32_t> pairBrackets(std::span<const Lexeme> lexemes, std::string_view text);

} // namespace plener
