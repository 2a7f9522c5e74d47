#pragma once

#include "lsp/sigma/names.h"

namespace plener::lsp::sigma_support {

Completions findCompletions(const Source& source, const Names& names, Offset offset);

} // namespace plener::lsp::sigma_support
