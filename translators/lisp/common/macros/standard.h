#pragma once

#include "translators/lisp/common/macros/macro.h"

namespace plener::lisp {

/// Each of these finds the standard macros of one file; null if it has none of that name.
Macro findControlMacro(std::string_view spelling);
Macro findPlaceMacro(std::string_view spelling);

/// A call of a standard function in a form that translates better, if there is one.
std::optional<Sexp> rewriteCall(MacroCall& call);

/// FORMAT and ERROR with a plain control string, which need no interpreter of directives.
std::optional<Sexp> rewriteFormat(MacroCall& call);
std::optional<Sexp> rewriteError(MacroCall& call);

/// A form that tests the value of `object`, a variable, for the type.
Sexp typeTest(MacroCall& call, const Sexp& object, const Sexp& type);

/// Names the values of forms, so that they can be used again, or out of order.
class Temporaries {
public:
  explicit Temporaries(MacroCall& call) : call_(call) {}

  /// A constant stands for itself.
  Sexp hold(const Sexp& form, std::string_view hint);
  /// So does a variable, if nothing that is evaluated meanwhile can assign it.
  Sexp holdUnlessVariable(const Sexp& form, std::string_view hint) {
    return form.isSymbol() ? form : hold(form, hint);
  }
  /// The form, within the bindings made so far.
  Sexp around(const Sexp& form) const;

private:
  MacroCall& call_;
  std::vector<Sexp> bindings_;
};

/// Whether evaluating each form does nothing but give a value.
bool areSimple(Sexps forms);

} // namespace plener::lisp
