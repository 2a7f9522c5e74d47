#pragma once

#include "lsp/plener/places.h"

#include <set>

namespace plener::lsp::plan {

/// The words in a program's data that may become names, as a label does in `[GO .L]`. There is no
/// telling whether one does, so it counts as an implied use, and the name is not renamed.
class ComputedNames {
public:
  /// Shown each place, with the role that was due there.
  void notePlace(const Place& place, Role due);
  void noteWord(const Node& word) { words_.emplace(word.text, word.span); }

  void addUses(const Model& model, Index& index) const;

private:
  bool computes(const Model& model, SymbolKind kind) const;

  std::set<Role> computed_;
  std::unordered_map<std::string_view, Span> words_; ///< Where each first stands.
};

} // namespace plener::lsp::plan
