#pragma once

#include "engine/code/instruction.h"

/// The protocol of `--trace`, in the manner of §5.6: a line for each goal, theorem, fork and
/// failure, indented by the goals that enclose it.
namespace plener {

void traceEvent(Machine& machine, TraceEvent event, Value value);
/// Before the failure goes back to its fork.
void traceFailure(Machine& machine);

} // namespace plener
