#pragma once

#include "lang/sigma/syntax.h"
#include "lang/source/diagnostic.h"

namespace plener::sigma {

/// Finds every error but those of syntax, data and scheduling, and adds them in source order. Gives
/// the specification as `instantiate` leaves it: after an error, only its sound part.
///
/// The uses of a name that a damaged item may declare are not checked.
Specification check(Specification specification, Diagnostics& diagnostics);

} // namespace plener::sigma
