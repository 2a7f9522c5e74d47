#pragma once

#include "lsp/plener/theorems.h"

namespace plener::lsp::plan {

/// The theorems and assertions that can answer a goal, and how their parts line up with its own.
Markup describeGoal(const Model& model, const GoalSite& goal);

} // namespace plener::lsp::plan
