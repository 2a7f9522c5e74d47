#pragma once

#include "lang/sigma/syntax.h"
#include "lang/source/diagnostic.h"

namespace plener::sigma {

/// Finds every error but those of syntax, data and scheduling, and adds them in source order. Gives
/// the specification as `instantiate` leaves it, or nothing after an error.
///
/// If `diagnostics` holds a syntax error in the same file, items may be missing. Then no NAME is
/// reported as undeclared, and nothing is given.
std::optional<Specification> check(Specification specification, Diagnostics& diagnostics);

} // namespace plener::sigma
