#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

/// The edit that lays the file out. It leaves alone the lines at either end that are right already;
/// none if all are, or if the file cannot be laid out.
std::optional<Fix> findLayoutEdit(Analysis& analysis);

} // namespace plener::lsp
