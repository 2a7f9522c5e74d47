#pragma once

#include "lang/lisp/syntax.h"

#include <array>
#include <optional>

namespace plener::lisp {

enum class Dialect : std::uint8_t { Base, Lisp15, Common };

/// As `--dialect` spells them, in the order of Dialect.
constexpr std::array<std::string_view, 3> dialectNames{"base", "1.5", "common"};

using NameTest = bool (*)(std::string_view name);

std::optional<Dialect> dialectNamed(std::string_view name);

/// `isDeckFunction` tells the functions that LISP 1.5 itself has.
Dialect detectDialect(const Text& text, NameTest isDeckFunction);
/// A quick test that needs no reading. If it holds, `detectDialect` would find LISP 1.5.
bool isSurelyDeck(std::string_view text);

/// Each use of an operator that neither the base dialect nor the text defines, in source order.
std::vector<const Datum*> foreignOperators(const Text& text);

} // namespace plener::lisp
