#pragma once

#include "engine/database/database.h"

#include <llvm/ADT/DenseMap.h>

namespace plener {

/// Chains together, newest first, the assertions of one length whose elements at some positions
/// have the same hash. Erasing takes constant time and leaves nothing for searches to step over.
class Index {
public:
  static constexpr std::uint64_t everyPosition = UINT64_MAX;

  Index(const Heap& heap, const RegionStack<Assertion>& assertions, std::uint32_t length,
        std::uint64_t positions);

  /// The chain that a hash belongs to. The map reserves the highest keys.
  static std::uint32_t keyOf(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 34); }
  std::uint32_t keyOf(Value list) const;

  bool serves(std::uint32_t length, std::uint64_t positions) const {
    return length == length_ && positions == positions_;
  }
  bool covers(Value list) const;

  AssertionId newest(std::uint32_t key) const;
  AssertionId older(AssertionId id) const { return links_[id].older; }
  /// The newest of a chain that is older than `id`, which may be erased or in another chain.
  AssertionId newestBefore(std::uint32_t key, AssertionId id, bool inThisChain);

  /// For an assertion newer than any seen so far; it need not be present.
  void append(AssertionId id);
  void unlink(AssertionId id);
  void relink(AssertionId id);
  /// Makes an erased assertion's link lead past others that are erased, so that they can be freed.
  AssertionId shortenLink(AssertionId id);

  /// With what the next growth of its tables will need while both sizes exist.
  std::size_t bytes() const {
    return 2 * (links_.size() * sizeof(Links) + 3 * sizeof(*chains_.begin()) * chains_.size());
  }

private:
  /// An erased assertion keeps `older` as a hint of where it stood.
  struct Links {
    AssertionId older = 0;
    AssertionId newer = 0;
  };
  struct Ends {
    AssertionId newest = 0;
    AssertionId oldest = 0;
  };

  void linkAbove(AssertionId id, AssertionId below, Ends& ends);

  const Heap& heap_;
  const RegionStack<Assertion>& assertions_;
  std::uint32_t length_;
  std::uint64_t positions_;
  std::vector<Links> links_;
  llvm::DenseMap<std::uint32_t, Ends> chains_;
};

} // namespace plener
