#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

/// Every language of translators/language.cpp has an analysis. Its name is its id in the protocol.
std::unique_ptr<Analysis> analyse(const Language& language, Surroundings& surroundings);

} // namespace plener::lsp
