#pragma once

#include "lang/lisp/base/forms.h"

namespace plener::lisp::base {

/// The checks of §2.8: every form is well made, a body uses only its own LAMBDA's variables, and
/// every call has a definition that takes its arguments. In source order.
Diagnostics check(const std::vector<Form>& program);

} // namespace plener::lisp::base
