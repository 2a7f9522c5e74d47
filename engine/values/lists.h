#pragma once

#include "engine/values/heap.h"

/// A list is a chain of cells, maybe none, that ends in a slice. Cells make it cheap to add in
/// front of a shared tail; slices make it cheap to index and to add at the end. Nothing outside
/// this file and the collector needs to know which a list is made of.
namespace plener::lists {

/// Of a list that is not empty.
inline Value first(const Heap& heap, Value list) {
  return heap[list.address()];
}

/// Of a list that is not empty. Keeps the brackets.
inline Value rest(const Heap& heap, Value list) {
  const std::uint32_t length = list.length() - 1;
  if (!list.isCell())
    return Value::slice(list.address() + 1, length, list.bracket());
  return heap[list.address() + 1].withBracket(list.bracket()).truncated(length);
}

Value dropCells(Heap& heap, Value list, std::uint32_t count);

/// Without its first `count` elements, which it must have. Amortised constant time.
inline Value drop(Heap& heap, Value list, std::uint32_t count) {
  if (list.isCell())
    return dropCells(heap, list, count);
  return Value::slice(list.address() + count, list.length() - count, list.bracket());
}

/// Its first `count` elements. Unlike `truncated`, a few of them do not keep a long list alive.
Value take(Heap& heap, Value list, std::uint32_t count);

/// Counted from 0.
inline Value at(Heap& heap, Value list, std::uint32_t index) {
  return first(heap, drop(heap, list, index));
}

[[noreturn]] void throwTooLong();
Value prependByCopy(Heap& heap, Value element, Value list);

/// The L-list of `element` and then the elements of `list`.
inline Value prepend(Heap& heap, Value element, Value list) {
  const std::uint32_t length = list.length() + 1;
  if (length > Value::maxLength) [[unlikely]]
    throwTooLong();
  if (!list.isCell()) {
    if (length == 1) {
      const Address only = heap.allocate(1);
      heap[only] = element;
      return Value::slice(only, 1);
    }
    if (heap[list.address() - 1] == Value::spare()) {
      heap[list.address() - 1] = element;
      return Value::slice(list.address() - 1, length);
    }
  } else if (heap[list.address() + 1].length() + 2 != length) [[unlikely]] {
    // Cells keep alive what was cut off their end: a sliding window would never let go of it.
    if (heap.earnCopy(4, length))
      return prependByCopy(heap, element, list);
  }
  const Address cell = heap.allocate(2);
  heap[cell] = element;
  heap[cell + 1] = list;
  return Value::cell(cell, length);
}

Value make(Heap& heap, std::span<const Value> elements, Bracket bracket = Bracket::Round);

/// The L-list of the pieces. A piece whose bit is set in `segments` is segmented (§1.2).
Value splice(Heap& heap, std::span<const Value> pieces, std::uint64_t segments);

/// For range-based loops: `for (Value element : lists::Elements(heap, list))`.
class Elements {
public:
  Elements(const Heap& heap, Value list) : heap_(&heap), list_(list) {}

  struct End {};
  Elements begin() const { return *this; }
  static End end() { return {}; }
  Value operator*() const { return first(*heap_, list_); }
  void operator++() { list_ = rest(*heap_, list_); }
  bool operator!=(End /*end*/) const { return list_.length() != 0; }

private:
  const Heap* heap_;
  Value list_;
};

} // namespace plener::lists
