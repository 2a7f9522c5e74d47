#pragma once

#include "lsp/debug/run.h"

namespace plener::debug {

/// The alternatives of the top-level expression that is running. Each lies under the one that the
/// run had last taken when it came to the choice.
struct SearchTree {
  enum class State : std::uint8_t { Tried, Failed, Open };

  struct Node {
    std::size_t parent = 0; ///< An earlier node. The first is the expression itself.
    std::string label;
    std::string choice = {};
    Span place = {};
    State state = State::Tried;
    std::size_t hidden = 0; ///< Failed nodes under it that are left out.
  };

  std::vector<Node> nodes;
  std::size_t current = 0;
  std::size_t omitted = 0; ///< From between the first node and the others.
};

/// Watches a run that has not begun, as far as the moment at which `stopped` is. So a search costs
/// nothing until its tree is asked for.
SearchTree growSearchTree(Run& replay, const Run& stopped);

} // namespace plener::debug
