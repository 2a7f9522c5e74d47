#pragma once

#include "translators/sigma/as_written.h"

#include <functional>

namespace plener::sigma {

/// Which readings of the predicates are wanted.
enum class Readings : std::uint8_t {
  Reached, ///< Those that a statement or a T-procedure reaches.
  Offered, ///< Also those that another program may ask for.
};

/// Σ+ to T-procedures: each wanted reading of a predicate becomes a closed procedure, whose body is
/// one T-formula in scheduled order. The specification must have passed every check.
/// `written`, if given, gets the formulas of the readings and of the queries.
Specification toProcedures(const Specification& specification, Readings wanted,
                           const std::function<void()>& checkpoint,
                           WrittenBodies* written = nullptr);

} // namespace plener::sigma
