#pragma once

#include "lsp/sigma/names.h"
#include "lsp/sigma/readings_in_use.h"

namespace plener::lsp::sigma_support {

/// All that a hover may draw on.
struct Knowledge {
  const Source& source;
  Names names;
  std::function<const ReadingsInUse&()> readings; ///< Costly the first time.
};

std::optional<Hover> findHover(const Knowledge& knowledge, Offset offset);

} // namespace plener::lsp::sigma_support
