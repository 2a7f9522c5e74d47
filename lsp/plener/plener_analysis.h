#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

std::unique_ptr<Analysis> analysePlener(const Language& language, Surroundings& surroundings);

} // namespace plener::lsp
