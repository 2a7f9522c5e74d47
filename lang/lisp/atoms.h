#pragma once

#include "lang/lisp/syntax.h"

#include <optional>

namespace plener::lisp {

/// The number or symbol that a token spells, by the rules of Common Lisp. A typographic
/// minus counts as a plain one.
Datum readAtom(std::string_view written, Span span);

/// How Lisp prints the float that `token` spells, if it is of single precision and prints as plain
/// digits around a point.
std::optional<std::string> plainDecimal(std::string_view token);

} // namespace plener::lisp
