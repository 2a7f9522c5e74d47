#pragma once

#include "lsp/sigma/source.h"

namespace plener::lsp::sigma_support {

/// Those that declare what a diagnostic finds missing.
std::vector<QuickFix> findFixes(const Source& source, const Diagnostic& diagnostic);

} // namespace plener::lsp::sigma_support
