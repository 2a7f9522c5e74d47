#include "translators/lisp/common/macros/macro.h"

#include "lang/plener/builtins.h"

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

} // namespace plener::lisp
