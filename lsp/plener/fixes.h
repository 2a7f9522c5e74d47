#pragma once

#include "lsp/plener/names.h"

namespace plener::lsp::plan {

/// The fixes that need the tree: to declare or remove a variable, and to close a form.
std::vector<QuickFix> findFixes(const Model& model, const Names& names,
                                const Diagnostic& diagnostic);

} // namespace plener::lsp::plan
