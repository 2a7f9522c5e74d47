#pragma once

#include "engine/machine/forks.h"

/// The collector takes every word of a frame for live. That costs the native mode nothing that it
/// would notice, but in so small a store one forgotten list could stop a program that fits.
namespace plener::besm6 {

/// If a form starts at `point`: clears the temporaries that earlier forms have finished with.
void clearDeadTemporaries(Point point);

/// Clears the variables of the blocks that are not running, in the frames that no fork can revive.
void clearDeadVariables(Point point, const Forks& forks);

} // namespace plener::besm6
