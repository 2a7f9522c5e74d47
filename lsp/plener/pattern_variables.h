#pragma once

#include "lsp/plener/variable_state.h"

namespace plener::lsp::plan {

/// A whole pattern, and the way to it.
struct PatternSite {
  Path path;

  const Place& pattern() const { return path.back(); }
  /// The call, the definition or the option that it belongs to.
  const Place& owner() const { return path[path.size() - 2]; }
  /// The form whose value is matched, if the owner is an IS that has one.
  const Node* subject() const;
};

/// The innermost pattern that a path leads into.
std::optional<PatternSite> findPattern(const Path& path);

/// What one reference in a pattern does.
enum class Action : std::uint8_t {
  Binds,
  Compares,
  ComparesOrBinds, ///< It depends on whether the variable has a value.
  Reads,           ///< It is in a form: the argument of a function, say.
  Assigns,         ///< The same, as in `[SET X ...]`.
  Passes, ///< It is given as written to a defined procedure, which may do anything with it.
};

struct PatternVariable {
  struct Mention {
    const Node* node;
    Action action;

    bool isMatched() const {
      return action == Action::Binds || action == Action::Compares ||
             action == Action::ComparesOrBinds;
    }
  };

  SymbolId symbol;
  bool isOwn;                         ///< A SAME within the pattern declares it.
  VariableState before = {};          ///< When the match begins.
  bool needsState = false;            ///< The outcome may depend on `before`.
  std::vector<Mention> mentions = {}; ///< Those in the pattern itself, from the left.
};

/// The variables of the pattern and of its subject, in order of appearance.
std::vector<PatternVariable> findPatternVariables(const Model& model, const Names& names,
                                                  const PatternSite& site);

} // namespace plener::lsp::plan
