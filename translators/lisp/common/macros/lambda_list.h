#pragma once

#include "translators/lisp/common/macros/macro.h"

namespace plener::lisp {

/// The variables that come before a lambda list's first keyword.
Sexps requiredParameters(const Sexp& lambdaList);

/// The body, with a function's parameters bound from the L-list in the variable `arguments`.
Sexp bindArguments(MacroCall& call, const Sexp& lambdaList, const Sexp& arguments, Sexps body);

/// The same for a pattern, which may nest, and the list that `value` gives. &WHOLE takes what
/// `whole` gives, if that is not NIL.
Sexp destructure(MacroCall& call, const Sexp& pattern, const Sexp& value, Sexps body,
                 const Sexp& whole = nil);

} // namespace plener::lisp
