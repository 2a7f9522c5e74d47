#include "engine/values/compare.h"

#include "engine/values/lists.h"

#include <llvm/ADT/SmallVector.h>

namespace plener {
namespace {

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
  llvm::SmallVector<std::pair<Value, Value>, 16> tails;
  for (;;) {
    if (left != right) {
      if (left.isUnique() || outline(left) != outline(right))
        return false;
      if (left.isList()) {
        if (left.length() > 1)
          tails.emplace_back(lists::rest(heap, left), lists::rest(heap, right));
        left = lists::first(heap, left);
        right = lists::first(heap, right);
        continue;
      }
      const auto ours = rawWords(heap, left);
      const auto theirs = rawWords(heap, right);
      if (!std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end()))
        return false;
    }
    if (tails.empty())
      return true;
    std::tie(left, right) = tails.pop_back_val();
  }
}

std::uint64_t hashContents(const Heap& heap, Value value) {
  llvm::SmallVector<Value, 16> pending{value};
  std::uint64_t hash = 0;
  while (!pending.empty()) {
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
