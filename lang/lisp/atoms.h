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

/// A folded name as someone who wrote `sample` would write it: in capitals only if that has a
/// capital and no small letter.
std::string inCaseOf(std::string_view sample, std::string_view name);

} // namespace plener::lisp
