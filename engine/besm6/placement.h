#pragma once

#include "engine/besm6/area.h"

namespace plener::besm6 {

/// Where each area starts. The areas lie in a fixed order, each with free words after it to grow
/// into. Those are dealt out anew after a collection, mostly to the areas that have been growing,
/// as in Garwick's scheme for several stacks in one memory.
class Placement {
public:
  explicit Placement(const ByArea& needs);

  std::uint32_t start(Area area) const { return starts_[area]; }
  /// Whether some area has outgrown its room, so that a collection is due.
  bool isOutgrown(const ByArea& needs) const;
  /// The words that have addresses. They are fewer than are needed only while a request is being
  /// refused.
  ByArea granted(const ByArea& needs) const;

  /// `before` and `after` are the needs on either side of a collection.
  void rearrange(const ByArea& before, const ByArea& after);

private:
  void deal(const ByArea& needs, const ByArea& growth);
  void ration(const ByArea& needs);

  ByArea starts_;
  ByArea rooms_;
  ByArea collectAbove_;
  ByArea settled_; ///< The needs after the last collection.
};

} // namespace plener::besm6
