#pragma once

#include "engine/values/heap.h"

#include <vector>

namespace plener {

/// One mark-and-slide collection. It marks words, not objects: a slice keeps just the elements
/// that it covers, and sliding keeps neighbours together, so slices may overlap in any way.
///
/// Visit every root, call `compact`, then visit each root again, exactly once, to update it.
class Collector {
public:
  /// The roots that it does not move are added to `fixedRoots`, if that is given.
  explicit Collector(Heap& heap, std::vector<Value>* fixedRoots = nullptr);

  void visit(Value& root) {
    if (!isMovable(root)) {
      if (fixedRoots_ != nullptr) [[unlikely]]
        noteFixed(root);
    } else if (compacted_) {
      root = moved(root);
    } else {
      mark(root);
    }
  }
  void visit(std::span<Value> roots) {
    for (Value& root : roots)
      visit(root);
  }

  /// Between marking and `compact`: whether a root reaches this word.
  bool isMarked(Address address) const;
  void compact();

private:
  /// Offsets from the first movable word.
  struct Run {
    std::uint32_t begin;
    std::uint32_t end;
  };

  static constexpr std::uint32_t bitOf(Value::Tag tag) { return 1U << static_cast<unsigned>(tag); }
  bool isMovable(Value value) const {
    constexpr std::uint32_t listTags = 0xAAAA;
    constexpr std::uint32_t tagsWithAddresses =
        listTags | bitOf(Value::Tag::Box) | bitOf(Value::Tag::Link) | bitOf(Value::Tag::Object);
    return (tagsWithAddresses >> value.rawTag() & 1) != 0 && value.address() >= first_;
  }
  void noteFixed(Value root);
  void mark(Value root);
  void schedule(Value value);
  void markRun(Run run, bool holdsValues);
  std::uint32_t skipFullBlocks(std::uint32_t block);
  Value moved(Value value) const;

  Heap& heap_;
  std::vector<Value>* fixedRoots_;
  Address first_;
  bool compacted_ = false;
  std::uint32_t firstGap_ = 0;       ///< No word before this offset moves.
  std::vector<std::uint64_t> marks_; ///< A block of 64 words to each entry.
  /// While marking, a later block that may have unmarked words; then, the live words before it.
  std::vector<std::uint32_t> blocks_;
  std::vector<Run> pending_;
};

} // namespace plener
