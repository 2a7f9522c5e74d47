#pragma once

#include "lsp/plener/names.h"

namespace plener::lsp::plan {

std::optional<Hover> findHover(const Model& model, const Names& names, Offset offset);

} // namespace plener::lsp::plan
