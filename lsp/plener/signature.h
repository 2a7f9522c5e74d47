#pragma once

#include "lsp/plener/model.h"

namespace plener::lsp::plan {

std::optional<Signature> findSignature(const Model& model, Offset offset);

} // namespace plener::lsp::plan
