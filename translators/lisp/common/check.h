#pragma once

#include "translators/lisp/common/rehearsal.h"

namespace plener::lisp {

/// The faulty and refused forms, the calls that cannot succeed, and the variables that nothing
/// gives a value. `definesUnseen`: the run may define functions that are in none of the units.
Diagnostics findFaults(const std::deque<Unit>& units, const Environment& environment,
                       Expander& library, bool definesUnseen);

/// The literal control strings that FORMAT would stop at, as the library's own parser finds them.
Diagnostics findBadControls(const std::deque<Unit>& units, Expander& library, Rehearsal& rehearsal);

} // namespace plener::lisp
