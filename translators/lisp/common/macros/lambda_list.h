#pragma once

#include "translators/lisp/common/macros/macro.h"

namespace plener::lisp {

/// The variables that come before a lambda list's first keyword.
Sexps requiredParameters(const Sexp& lambdaList);

/// The calls that fit a function's lambda list, which must be sound.
struct Signature {
  std::size_t least = 0;
  std::size_t positional = 0;
  bool takesMore = false;
  /// Nothing if any arguments may follow the positional ones.
  std::optional<std::vector<Sexp>> keywords = {};
};
Signature signatureOf(const Sexp& lambdaList);

/// The body, with a function's parameters bound from the L-list in the variable `arguments`.
Sexp bindArguments(MacroCall& call, const Sexp& lambdaList, const Sexp& arguments, Sexps body);

/// The variables that hold what a macro's &WHOLE and &ENVIRONMENT take.
struct MacroArguments {
  Sexp whole;
  Sexp environment;
};

/// The same for a pattern, which may nest, and the list that `value` gives.
Sexp destructure(MacroCall& call, const Sexp& pattern, const Sexp& value, Sexps body,
                 const MacroArguments& macro = {});

} // namespace plener::lisp
