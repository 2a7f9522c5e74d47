#pragma once

#include "lang/plener/check/meanings.h"
#include "lang/plener/check/outline.h"

namespace plener::check {

/// Warns of goals that no theorem or assertion can meet, and of recommended theorems that do not
/// exist.
void checkGoals(const Script& script, const Meanings& meanings, const Outline& outline,
                Reporter& reporter);

} // namespace plener::check
