#pragma once

#include "lsp/plener/pattern_variables.h"
#include "lsp/plener/theorems.h"

namespace plener::lsp::plan {

/// The theorems and assertions that can answer a goal, and how their parts line up with its own.
Markup describeGoal(const Model& model, const GoalSite& goal,
                    const std::vector<PatternVariable>& variables);

} // namespace plener::lsp::plan
