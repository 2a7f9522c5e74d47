#pragma once

#include "translators/lisp/base/data.h"

namespace plener::lisp::base {

/// Translates by the rules of §1.19: one Plэнер form for each top-level Lisp form, whose value
/// prints as Lisp's would. The forms call helpers, but do not yet define them.
Program lower(const Text& text, Rules rules);

} // namespace plener::lisp::base
