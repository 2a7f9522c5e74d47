#pragma once

#include "lang/plener/check/outline.h"

namespace plener::check {

/// How the uses that have no declaration in their own body meet those of the callers (§1.14).
struct DynamicScope {
  /// How a declaration is reached from the procedures that are called within its scope.
  enum class Reach : std::uint8_t { Never, Used, Assigned };

  std::vector<Reach> reach;   ///< For each declaration.
  std::vector<bool> resolved; ///< For each use: whether some declaration may be the one it finds.
};

/// Follows the calls backwards from each such use. If that grows costly, the names that are left
/// are taken to reach every declaration that is spelt alike.
DynamicScope resolveDynamicScope(const Script& script, const Outline& outline);

} // namespace plener::check
