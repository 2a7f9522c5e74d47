#pragma once

#include "lang/plener/check/meanings.h"
#include "lang/plener/check/outline.h"

namespace plener::check {

/// Warns about variables, and about the labels and blocks that share their dynamic scope.
void checkVariables(const Script& script, const Outline& outline, Reporter& reporter);

/// Warns of each constant that is used when nothing can have set it.
void checkConstants(const Script& script, const Meanings& meanings, const Outline& outline,
                    Reporter& reporter);

} // namespace plener::check
