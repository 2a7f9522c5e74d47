#pragma once

#include "translators/lisp/common/expander.h"

namespace plener::lisp {

/// The faulty and refused forms, the calls that cannot succeed, and the variables that nothing
/// gives a value. `definesUnseen`: the run may define functions that are in none of the units.
Diagnostics findFaults(const std::deque<Unit>& units, const Environment& environment,
                       Expander& library, bool definesUnseen);

} // namespace plener::lisp
