#pragma once

#include "engine/values/heap.h"

#include <vector>

namespace plener {

/// A view of a set of frozen values under EQ, numbered in the order in which they came. The set is
/// in the heap, so it is counted and freed like any value, and its list costs no copying.
class DistinctValues {
public:
  struct Added {
    std::uint32_t number;
    bool isNew;
  };

  /// A new set. It must not be handed to a program.
  static Value make(Heap& heap);

  DistinctValues(Heap& heap, Value set) : heap_(heap), words_(&heap[set.address()]) {}

  std::uint32_t size() const { return static_cast<std::uint32_t>(count().asSmall()); }
  Value operator[](std::uint32_t number) const { return heap_[places().address() + number]; }
  /// The values so far. Later ones do not change it.
  Value list() const { return places().truncated(size()); }

  Added add(Value value);
  /// Renumbers those that stay. It allocates nothing, but spoils any `list` that has been given.
  void retain(const std::vector<bool>& stays);

private:
  struct Probe;

  /// A slice with room for a power of two of values.
  Value& places() const { return words_[0]; }
  Value& count() const { return words_[1]; }
  /// A slice twice as long, of hashes with numbers; `()` while the values are few.
  Value& slots() const { return words_[2]; }

  Probe find(Value value) const;
  Probe probe(Value value, std::uint32_t hash) const;
  void grow();
  void indexAll();

  Heap& heap_;
  Value* words_;
};

} // namespace plener
