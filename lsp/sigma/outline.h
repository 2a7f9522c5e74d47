#pragma once

#include "lsp/sigma/source.h"

namespace plener::lsp::sigma_support {

Structure findOutline(const Source& source);

} // namespace plener::lsp::sigma_support
