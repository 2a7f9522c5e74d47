#pragma once

#include "lsp/plener/places.h"

namespace plener::lsp::plan {

/// The index, with the place behind each occurrence.
struct Names {
  struct Entry {
    std::vector<Place> places = {}; ///< In the order of the steps.
    const Builtin* builtin = nullptr;
    /// It stands for all the variables or labels of its name that one body finds in another.
    bool isDynamic = false;
  };

  Index index;
  std::vector<Entry> entries; ///< For each symbol.
  std::unordered_map<const Node*, SymbolId> symbols;
  /// It calls what only a program that loads it can define.
  bool callsUnknown = false;

  std::optional<SymbolId> symbolOf(const Node& node) const;
};

Names findNames(const Model& model);

} // namespace plener::lsp::plan
