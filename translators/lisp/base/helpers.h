#pragma once

#include "lang/plener/syntax.h"

/// The helpers that translations call: Plэнер functions, whose sources are in helpers/. None
/// evaluates the program's own code, so their variables capture nothing.
namespace plener::lisp {

namespace helper {
constexpr std::string_view decimal = "LISP:DECIMAL";
constexpr std::string_view error = "LISP:ERROR";
constexpr std::string_view show = "LISP:SHOW";
} // namespace helper

/// Defines each helper that `forms` call, in a DO with the first of them that calls it. A
/// definition of its own at the top level would add a line to the output.
void linkHelpers(std::vector<Node>& forms);

} // namespace plener::lisp
