#include "translators/lisp/common/macros/macro.h"

#include "lang/plener/builtins.h"
#include "translators/lisp/common/macros/standard.h"

#include <algorithm>

namespace plener::lisp {

void MacroCall::expectArguments(std::size_t least, std::size_t most) const {
  const std::size_t given = form_.size() - 1;
  if (given < least || given > most)
    throw Fault{form_.span(), describeArgumentCount(form_[0].brief(), least, most, given)};
}

void MacroCall::malformed(const Sexp& culprit, std::string_view wanted) const {
  throw Fault{culprit.span().known() ? culprit.span() : form_.span(),
              form_[0].brief() + " needs " + std::string(wanted) + ", but is given " +
                  culprit.brief()};
}

void MacroCall::refuse(const Sexp& culprit, std::string_view what) const {
  throw Fault{culprit.span().known() ? culprit.span() : form_.span(),
              std::string(what) + " is not supported"};
}

Sexp Temporaries::hold(const Sexp& form, std::string_view hint) {
  if (form.isConstant())
    return form;
  Sexp name = call_.fresh(hint);
  bindings_.push_back(call_.make({name, form}));
  return name;
}

Sexp Temporaries::around(const Sexp& form) const {
  return bindings_.empty() ? form : call_.make({"LET*", {bindings_}, form});
}

bool areSimple(Sexps forms) {
  return std::ranges::all_of(forms,
                             [](const Sexp& each) { return each.isSymbol() || each.isConstant(); });
}

} // namespace plener::lisp
