#pragma once

#include "engine/code/runtime.h"

/// Compiles expressions, which are ordinary values, to units that the CodeStore then owns.
///
/// A malformed form compiles to code that raises its error when reached. These functions throw
/// only for an expression beyond the limits.
namespace plener {

/// A unit for EVAL.
Unit& compileForm(Runtime& runtime, Expression form);
/// A unit for PAT: its one argument is what is matched, and it gives T or ().
Unit& compilePattern(Runtime& runtime, Value pattern);
/// A unit that runs `form` in place of the site `replaced`.
Unit& compileStandIn(Runtime& runtime, Expression form, SiteId replaced, bool isPattern);
Unit& compileProcedure(Runtime& runtime, Global& global);
/// The unit at the bottom of the stack. Its one argument is a top-level expression, or its
/// Location.
Unit& compileDriver(Runtime& runtime, bool takesLocation);

} // namespace plener
