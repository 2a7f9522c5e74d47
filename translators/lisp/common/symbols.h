#pragma once

#include <string>
#include <string_view>

/// A Lisp symbol is the Plэнер identifier with one of these spellings, in the translator and at run
/// time alike. NIL is `()`.
///
///     NAME        an ordinary symbol
///     \NAME       the same, if its name is empty, starts with # or \, or has a colon in it
///     :NAME       a keyword
///     #:NAME#7    an uninterned symbol; what follows the last # makes it unique
///     LISP:NAME   the library's own, which its source writes as %NAME
///     PLENER:NAME a Plэнер built-in, which the library writes as $NAME, or @NAME for #NAME
namespace plener::lisp {

constexpr std::string_view libraryPrefix = "LISP:";
constexpr std::string_view primitivePrefix = "PLENER:";

std::string internedSpelling(std::string_view name);
/// SYMBOL-NAME.
std::string_view symbolName(std::string_view spelling);

inline bool isUninterned(std::string_view spelling) {
  return spelling.starts_with("#:");
}

/// What ANSI Common Lisp makes of a symbol, whether or not the dialect has it.
bool isStandardOperator(std::string_view spelling);
bool isStandardVariable(std::string_view spelling);
bool isStandardSymbol(std::string_view spelling);

} // namespace plener::lisp
