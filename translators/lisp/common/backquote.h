#pragma once

#include "translators/lisp/common/sexp.h"

namespace plener::lisp {

/// What `,form` or `,@form` is until the backquote around it is expanded.
Sexp comma(Sexp form, bool splices, Span span);

/// The form that builds a template. Commas of an outer backquote are left in it. Throws the Fault.
Sexp expandBackquote(const Sexp& pattern);

} // namespace plener::lisp
