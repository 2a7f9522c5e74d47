#pragma once

#include "lang/sigma/syntax.h"

namespace plener::sigma {

/// T-procedures to flat ones: rewrites each compound T-formula as steps of one literal each.
Specification flatten(const Specification& procedures);

} // namespace plener::sigma
