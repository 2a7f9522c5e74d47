#pragma once

#include "lsp/plener/model.h"

namespace plener::lsp::plan {

Completions findCompletions(const Model& model, const Program& program, Offset offset);

} // namespace plener::lsp::plan
