#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

/// For all three dialects.
std::unique_ptr<Analysis> analyseLisp(const Language& language, Surroundings& surroundings);

} // namespace plener::lsp
