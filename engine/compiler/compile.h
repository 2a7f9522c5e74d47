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
Unit& compileProcedure(Runtime& runtime, const Global& global);
/// The unit at the bottom of the stack. Its one argument is the Location of a top-level expression.
Unit& compileDriver(Runtime& runtime);

} // namespace plener
