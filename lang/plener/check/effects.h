#pragma once

#include "lang/plener/check/script.h"

namespace plener::check {

/// Finds the steps that READ may take as data, and those that may run definitions that the checker
/// cannot see. It goes by names alone: a step may do whatever any procedure that it mentions,
/// quoted or not, may do.
void traceEffects(Script& script);

} // namespace plener::check
