#pragma once

#include "lang/plener/syntax.h"

/// What Lisp's symbols become in Plэнер.
///
/// A name that cannot stay as it is gets the prefix `LISP.`, and a name that the translator makes
/// up has a colon in it. Neither can meet a name of the program's, since a name with that prefix
/// or with a colon is itself changed. A name becomes the same in every file.
namespace plener::lisp {

/// A global variable is a constant, which may not share a name with a procedure.
constexpr std::string_view globalPrefix = "$";

/// An identifier for any symbol: `%` and two characters stand for what one may not hold.
std::string prefixedName(std::string_view prefix, std::string_view symbol);

/// Undoes `prefixedName`, once the prefix is off.
std::string unprefixedName(std::string_view name);
/// Undoes `variableName` and `functionName`.
std::string originalName(std::string_view name);

std::string variableName(std::string_view symbol);

/// The names of Plэнер's built-ins are changed too.
std::string functionName(std::string_view symbol);

/// `owner:detail`, which no variable or function of the program is called.
std::string madeUpName(std::string_view owner, std::string_view detail);

/// A form whose value is the identifier that prints as `symbol`.
Node symbolForm(std::string_view symbol, Span span);

} // namespace plener::lisp
