#pragma once

#include "lsp/plener/places.h"

namespace plener::lsp::plan {

/// A call that looks in the database, or for theorems, by a list that is written out.
struct GoalSite {
  Place call;
  bool searches;
  std::vector<DefinitionType> types; ///< Of the theorems that it calls.

  const Node& pattern() const { return call.node->items[1]; }
};

/// The goal whose name or pattern the path leads to.
std::optional<GoalSite> findGoal(const Path& path);

/// Those that the goal may call, as far as their patterns and its recommendation tell.
std::vector<Definition> findTheorems(const Model& model, const GoalSite& goal);

/// The forms that give assertions which the goal may find.
std::vector<const Node*> findAssertions(const Model& model, const GoalSite& goal);

} // namespace plener::lsp::plan
