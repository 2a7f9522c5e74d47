#pragma once

#include "engine/values/heap.h"

#include <memory>

namespace plener {

/// Freezes values as an assertion is frozen, and remembers which long lists needed no copy. A
/// recursion that takes or adds an element at each level then looks at each element only once.
class FrozenLists {
public:
  explicit FrozenLists(Heap& heap);
  ~FrozenLists();

  Value freeze(Value value) { return heap_.hasChangeables() ? freezeSlowly(value) : value; }
  /// It knows lists by their addresses, so it must be called when they move.
  void forget();

private:
  class Knowledge;

  Value freezeSlowly(Value value);

  Heap& heap_;
  std::unique_ptr<Knowledge> knowledge_;
};

} // namespace plener
