#pragma once

#include "lsp/features/navigation.h"

namespace plener::lsp {

struct FoundHeading {
  const Heading* heading;
  const SourceFile* file;
};

/// The top-level definitions in the workspace whose names have the query's letters in that order,
/// in any case. The closest come first, and very many are cut short.
std::vector<FoundHeading> searchSymbols(Workspace& workspace, std::string_view query);

} // namespace plener::lsp
