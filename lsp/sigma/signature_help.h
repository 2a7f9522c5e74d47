#pragma once

#include "lsp/sigma/source.h"

namespace plener::lsp::sigma_support {

/// Of the innermost atom, function, scheme or relation's row that the cursor is in.
std::optional<Signature> findSignature(const Source& source, Offset offset);

} // namespace plener::lsp::sigma_support
