#pragma once

#include "lang/sigma/schedule/scheduler.h"

namespace plener::sigma {

/// Makes one backtracking search of a flat closed procedure, so that it runs a row at a time and
/// stores no class. The result has the procedure's parameters as its places, and its parts in the
/// order of running: the steps that add to one class are the branches of an `or`, and what ports
/// only carry along is one variable.
///
/// Nothing if its classes cannot be traced, or the search would repeat too many of its steps.
std::optional<Body> pipelineOf(const Procedure& procedure, const Declarations& declarations,
                               Scheduler& scheduler);

} // namespace plener::sigma
