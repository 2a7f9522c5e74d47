#pragma once

#include "lang/plener/syntax.h"
#include "lsp/analysis/structure.h"

namespace plener::lsp::plan {

Structure findStructure(const Program& program);

} // namespace plener::lsp::plan
