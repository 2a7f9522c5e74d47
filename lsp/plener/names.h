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

  std::optional<SymbolId> symbolOf(const Node& node) const;
};

Names findNames(const Model& model);

/// Whether it is where a variable, a parameter or a label is declared.
inline bool isDeclaration(const Place& place) {
  return place.role == Role::Variable || place.role == Role::Parameter ||
         place.role == Role::Statement;
}

} // namespace plener::lsp::plan
