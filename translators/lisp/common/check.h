#pragma once

#include "translators/lisp/common/rehearsal.h"
#include "translators/lisp/common/sound_controls.h"

namespace plener::lisp {

struct Findings {
  /// The faulty and refused forms, the calls that cannot succeed, and the variables that nothing
  /// gives a value.
  Diagnostics faults;
  /// The calls that have a literal control string.
  std::vector<const Expr*> formats;
};

/// `definesUnseen`: the run may define functions that are in none of the units.
Findings findFaults(const std::deque<Unit>& units, const Environment& environment,
                    bool definesUnseen);

/// The control strings that FORMAT would stop at, as the library's own parser finds them.
Diagnostics findBadControls(std::span<const Expr* const> formats, Expander& library,
                            Rehearsal& rehearsal, SoundControls& known);

} // namespace plener::lisp
