#pragma once

#include "translators/lisp/common/sexp.h"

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
/// A global variable, which a translation sets if it has been made ready for EVAL.
constexpr std::string_view evaluatesFlag = "LISP:EVALUATES";

/// The functions that a program defines beside a symbol's own. Each is spelt with one of these in
/// front of the symbol.
namespace role {
constexpr std::string_view own = "OWN:";         ///< A LISP 1.5 function, whatever its name.
constexpr std::string_view setf = "SETF:";       ///< (SETF name)
constexpr std::string_view store = "STORE:";     ///< A slot's inline setter, with the value last.
constexpr std::string_view macro = "MACRO:";     ///< Takes a form.
constexpr std::string_view defsetf = "DEFSETF:"; ///< Takes a place and a value's form.

inline std::string of(std::string_view role, const Sexp& symbol) {
  return std::string(role).append(symbol.text());
}
} // namespace role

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
std::vector<std::string_view> standardOperators();

/// What the translation calls a function, and the constant that holds a global variable.
std::string procedureName(std::string_view spelling);
std::string globalName(std::string_view spelling);

/// How a message speaks of a function.
std::string describeFunction(std::string_view spelling);

inline bool isUserPackage(std::string_view name) {
  return name == "CL-USER" || name == "COMMON-LISP-USER";
}

/// Whether a function of this name can only be the library's.
inline bool isInLibrarysSpace(std::string_view spelling) {
  return spelling.starts_with(libraryPrefix) || isStandardOperator(spelling);
}

} // namespace plener::lisp
