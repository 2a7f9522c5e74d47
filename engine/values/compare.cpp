#include "engine/values/compare.h"

#include "engine/values/lists.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

namespace plener {
namespace {

/// Past this many sublists, comparing starts to look for shared parts, and hashing stops.
constexpr std::size_t manyLists = std::size_t{1} << 18;

/// Raw words compare exactly, since a box never holds a NaN or a negative zero.
std::span<const Value> rawWords(const Heap& heap, Value box) {
  return {&heap[box.address() + 1], heap[box.address()].address()};
}

/// What two equal values have in common, whatever they are made of.
std::uint64_t outline(Value value) {
  return value.isList() ? Value::slice(0, value.length(), value.bracket()).bits()
                        : value.withAddress(0).bits();
}

} // namespace

bool equalContents(const Heap& heap, Value left, Value right) {
  llvm::SmallVector<std::pair<Value, Value>, 16> pending{{left, right}};
  // Lists that share their parts can be exponentially larger than the memory that they take.
  llvm::DenseSet<std::pair<std::uint64_t, std::uint64_t>> met;
  for (std::size_t steps = 0; !pending.empty(); ++steps) {
    auto [ours, theirs] = pending.pop_back_val();
    if (outline(ours) != outline(theirs))
      return false;
    if (!ours.isList()) {
      if (!llvm::equal(rawWords(heap, ours), rawWords(heap, theirs)))
        return false;
      continue;
    }
    if (steps > manyLists &&
        !met.insert({std::rotl(ours.bits(), 32), std::rotl(theirs.bits(), 32)}).second)
      continue;
    for (const Value element : lists::Elements(heap, ours)) {
      const Value other = lists::first(heap, theirs);
      if (element != other && element.isUnique())
        return false;
      if (element != other)
        pending.emplace_back(element, other);
      theirs = lists::rest(heap, theirs);
    }
  }
  return true;
}

std::uint64_t hashContents(const Heap& heap, Value value) {
  llvm::SmallVector<Value, 16> pending{value};
  std::uint64_t hash = 0;
  for (std::size_t steps = 0; !pending.empty() && steps < manyLists; ++steps) {
    const Value next = pending.pop_back_val();
    hash = mixHash(hash, outline(next));
    if (!next.isList()) {
      for (const Value word : rawWords(heap, next))
        hash = mixHash(hash, word.bits());
      continue;
    }
    for (const Value element : lists::Elements(heap, next)) {
      hash = mixHash(hash, element.isUnique() ? element.bits() : 1);
      if (!element.isUnique())
        pending.push_back(element);
    }
  }
  return hash;
}

} // namespace plener
