#pragma once

#include "engine/machine/machine.h"

namespace plener {

/// Words an error that showed at `machine.point`: its place in the user's own text, the cause, a
/// suggestion for a misspelt name, and the chain of calls. `fallback` is the top-level expression.
Diagnostic describeError(Machine& machine, const RuntimeError& error, Span fallback);

constexpr std::string_view failureMarker = "=НЕУСПЕХ=";

/// A top-level failure, where values are not echoed.
Diagnostic describeFailure(const Runtime& runtime, Location expression, Value message);

} // namespace plener
