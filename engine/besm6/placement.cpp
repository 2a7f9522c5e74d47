#include "engine/besm6/placement.h"

#include <algorithm>

namespace plener::besm6 {
namespace {

/// The shares of free words that suit most programs.
std::uint32_t usualShare(Area area) {
  switch (area) {
  case Area::Zero: return 0;
  case Area::Lists: return 9;
  case Area::Text: return 6;
  case Area::Frames: return 4;
  case Area::Forks: return 3;
  case Area::Atoms:
  case Area::Undo: return 2;
  default: return 1;
  }
}

/// With no room left at all, the few steps that deal with the error need not each collect.
constexpr std::uint32_t overdraftStep = 64;

} // namespace

Placement::Placement(const ByArea& needs) {
  rearrange(needs, needs);
}

bool Placement::isOutgrown(const ByArea& needs) const {
  return std::ranges::any_of(allAreas,
                             [&](Area area) { return needs[area] > collectAbove_[area]; });
}

ByArea Placement::granted(const ByArea& needs) const {
  ByArea granted;
  for (const Area area : allAreas)
    granted[area] = std::min(needs[area], rooms_[area]);
  return granted;
}

void Placement::rearrange(const ByArea& before, const ByArea& after) {
  const bool fits = after.sum() <= storeWords;
  ByArea growth;
  if (settled_.sum() != 0)
    for (const Area area : allAreas)
      growth[area] = before[area] - std::min(before[area], settled_[area]);
  fits ? deal(after, growth) : ration(after);
  settled_ = after;
  std::uint32_t start = 0;
  for (const Area area : allAreas) {
    starts_[area] = start;
    start += rooms_[area];
    collectAbove_[area] = fits ? rooms_[area] : after[area] + overdraftStep;
  }
}

void Placement::deal(const ByArea& needs, const ByArea& growth) {
  ByArea usual;
  for (const Area area : allAreas)
    usual[area] = usualShare(area);
  const std::uint64_t free = storeWords - needs.sum();
  const std::uint64_t forGrowth = growth.sum() == 0 ? 0 : free * 3 / 4;
  for (const Area area : allAreas)
    rooms_[area] = needs[area] + static_cast<std::uint32_t>(
                                     (free - forGrowth) * usual[area] / usual.sum() +
                                     forGrowth * growth[area] / std::max(growth.sum(), 1U));
  rooms_[Area::Lists] += storeWords - rooms_.sum();
}

/// What had an address keeps one, and what came last goes without.
void Placement::ration(const ByArea& needs) {
  rooms_ = granted(needs);
  for (const Area area : allAreas)
    rooms_[area] += std::min(needs[area] - rooms_[area], storeWords - rooms_.sum());
}

} // namespace plener::besm6
