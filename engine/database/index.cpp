#include "engine/database/index.h"

#include "engine/values/compare.h"
#include "engine/values/lists.h"

#include <utility>

namespace plener {

Index::Index(const Heap& heap, const RegionStack<Assertion>& assertions, std::uint32_t length,
             std::uint64_t positions)
    : heap_(heap), assertions_(assertions), length_(length), positions_(positions) {
  std::vector<AssertionId> covered;
  for (AssertionId id = 1; id < assertions.size(); ++id)
    if (assertions[id].serial != 0 && covers(assertions[id].list))
      covered.push_back(id);
  const auto isOlder = [&](AssertionId left, AssertionId right) {
    return assertions[left].serial < assertions[right].serial;
  };
  if (!std::is_sorted(covered.begin(), covered.end(), isOlder)) // Only if some id has been reused.
    std::sort(covered.begin(), covered.end(), isOlder);
  links_.reserve(assertions.size());
  for (const AssertionId id : covered)
    append(id);
}

bool Index::covers(Value list) const {
  if (length_ != Query::anyLength)
    return list.length() == length_;
  return positions_ == everyPosition || std::bit_width(positions_) <= list.length();
}

std::uint32_t Index::keyOf(Value list) const {
  std::uint64_t hash = 0;
  std::uint64_t wanted = positions_;
  for (; wanted != 0 && list.length() != 0; list = lists::rest(heap_, list)) {
    if ((wanted & 1) != 0)
      hash = mixHash(hash, hashOf(heap_, lists::first(heap_, list)));
    if (wanted != everyPosition)
      wanted >>= 1;
  }
  return keyOf(hash);
}

AssertionId Index::newest(std::uint32_t key) const {
  const AssertionId id = chains_.lookup(key).newest;
  // A search will want the link next; it can come while the assertion does.
  __builtin_prefetch(links_.data() + id);
  return id;
}

AssertionId Index::shortenLink(AssertionId id) {
  AssertionId target = older(id);
  while (target != 0 && !assertions_[target].present)
    target = older(target);
  while (id != target)
    id = std::exchange(links_[id].older, target);
  return target;
}

AssertionId Index::newestBefore(std::uint32_t key, AssertionId id, bool inThisChain) {
  const Ends ends = chains_.lookup(key);
  const auto isBefore = [&](AssertionId other) {
    return assertions_[other].serial < assertions_[id].serial;
  };
  // Closes in from both sides, since either may be far off: up from the hint, down from the top.
  AssertionId below = inThisChain ? shortenLink(id) : 0;
  for (AssertionId above = ends.newest;; above = older(above)) {
    if (above == 0 || isBefore(above))
      return above;
    const AssertionId next = below == 0 ? ends.oldest : links_[below].newer;
    if (!isBefore(next))
      return below;
    below = next;
  }
}

void Index::linkAbove(AssertionId id, AssertionId below, Ends& ends) {
  const AssertionId above = std::exchange(below == 0 ? ends.oldest : links_[below].newer, id);
  (above == 0 ? ends.newest : links_[above].older) = id;
  links_[id] = {below, above};
}

void Index::append(AssertionId id) {
  if (links_.size() <= id)
    links_.resize(id + 1);
  const std::uint32_t key = keyOf(assertions_[id].list);
  if (assertions_[id].present) {
    Ends& ends = chains_[key];
    linkAbove(id, ends.newest, ends);
  } else {
    links_[id].older = newest(key);
  }
}

void Index::unlink(AssertionId id) {
  const auto chain = chains_.find(keyOf(assertions_[id].list));
  const auto [below, above] = links_[id];
  (below == 0 ? chain->second.oldest : links_[below].newer) = above;
  (above == 0 ? chain->second.newest : links_[above].older) = below;
  if (chain->second.newest == 0)
    chains_.erase(chain);
}

void Index::relink(AssertionId id) {
  const std::uint32_t key = keyOf(assertions_[id].list);
  const AssertionId below = newestBefore(key, id, true);
  linkAbove(id, below, chains_[key]);
}

} // namespace plener
