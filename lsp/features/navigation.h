#pragma once

#include "lsp/workspace/workspace.h"

namespace plener::lsp {

/// A span, and the file that it is in. Each analysis numbers files in its own way.
struct Location {
  const SourceFile* file;
  Span span;
};

struct Reference {
  Location location;
  Occurrence::Role role;
  bool isImplied;
};

struct References {
  std::vector<Reference> found; ///< By file, and then in order.
  /// A file that has the symbol, if its errors keep some program that loads it from seeing that.
  std::string unreadable;
};

/// Every occurrence of the analysis's symbol. A file that loads another
/// sees that one's names too, and so two analyses mean the same by symbols that share a place.
References findReferences(Workspace& workspace, Analysis& analysis, SymbolId symbol);

/// Where the name at a place is defined, or where else the place leads.
std::vector<Location> findDefinitions(Workspace& workspace, Analysis& analysis, Offset offset);

} // namespace plener::lsp
