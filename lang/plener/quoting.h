#pragma once

#include "lang/plener/syntax.h"

#include <variant>

/// The quoted literals, which the book lacks: `!"string"`, `!'c'` and `!|any name|`.
namespace plener {

/// Each is its own delimiter.
enum class Quote : char { String = '"', Character = '\'', Name = '|' };

/// The literal that reads back as `text`. It takes one line, and all of it can be seen.
std::string quotedLiteral(Quote quote, std::string_view text);

/// Whether `name`, written as it is, reads back as that identifier.
bool isIdentifierSpelling(std::string_view name);

/// The name as it is if it reads back so, or else between bars.
std::string spellName(std::string_view name);

/// Swaps the case of the letters if they all have the same one. It is its own inverse, and so pairs
/// each name of a language that tells cases apart with an identifier: `ann` with `ANN`.
std::string invertCase(std::string_view name);

/// The letter in the other case, if that leads back to it; any other character as it is.
char32_t otherCase(char32_t character);

/// Whether the token opens a quoted literal, perhaps after the prefix of a reference.
bool opensQuote(std::string_view token);

struct QuoteFault {
  std::string cause; ///< To follow the quoted token in a message.
  Span span;
};

/// The expression that a token which opens a quote stands for.
std::variant<Node, QuoteFault> readQuoted(std::string_view token, Span span);

} // namespace plener
