#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

std::unique_ptr<Analysis> analyseSigma(const Language& language, Surroundings& surroundings);

} // namespace plener::lsp
