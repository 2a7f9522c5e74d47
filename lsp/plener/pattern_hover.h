#pragma once

#include "lsp/plener/pattern_variables.h"

namespace plener::lsp::plan {

/// What the pattern does with each of its variables, and the outcome if that is known. If `path`
/// leads to one of them, that one is told of first and in full.
Markup describePattern(const Model& model, const Names& names, const PatternSite& site,
                       const std::vector<PatternVariable>& variables, const Path& path);

} // namespace plener::lsp::plan
