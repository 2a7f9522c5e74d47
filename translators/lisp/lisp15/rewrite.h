#pragma once

#include "lang/lisp/syntax.h"
#include "translators/lisp/common/sexp.h"

#include <llvm/ADT/STLFunctionalExtras.h>

/// LISP 1.5, rewritten into the Common Lisp core, whose passes then lower it.
///
/// The forms differ from Common Lisp in that any symbol may be bound, and in these:
///
///     OWN:F                     the program's function F, whatever else has that name
///     (LISP:FAULT "message")    stops the run when it is reached; `check` lists it
///     (LISP:DYNAMIC var...)     at top level: these are Plэнер's own dynamic variables
///     (LISP:OPEN)               at top level: the program evaluates data
///     (LISP:EVALUATE-1.5 form)  translates a form by Rewriter::evaluated, and runs it
namespace plener::lisp::lisp15 {

struct Deck {
  std::vector<Sexp> forms; ///< Each doublet's function, and then its arguments.
  Damage damage;
};

/// From what `readDoublets` gives. What a damaged doublet defines is still defined.
Deck toDeck(const Text& text);

class Rewriter {
public:
  /// The top-level forms that run the doublets of a whole program and print their values.
  static std::vector<Sexp> program(Sexps doublets);
  /// For a function that EVAL or APPLY meets at run time, a form that gives it as a closure. The
  /// request is `(function name...)`, with those of its names that the program has defined.
  static Sexp evaluated(const Sexp& request);
  /// For a debugger: the core's form for one that stands where these variables are bound.
  static Sexp among(const Sexp& form, Sexps variables,
                    llvm::function_ref<bool(std::string_view)> isDefined);
};

} // namespace plener::lisp::lisp15
