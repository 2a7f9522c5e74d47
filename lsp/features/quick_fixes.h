#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

/// The ways to mend one of the analysis's diagnostics, the likeliest first.
std::vector<QuickFix> findQuickFixes(Analysis& analysis, const Diagnostic& diagnostic);

} // namespace plener::lsp
