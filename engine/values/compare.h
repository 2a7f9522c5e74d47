#pragma once

#include "engine/values/heap.h"

namespace plener {

bool equalContents(const Heap& heap, Value left, Value right);

/// Plэнер's EQ (§1.7), at any depth.
inline bool equal(const Heap& heap, Value left, Value right) {
  return left == right || (!left.isUnique() && equalContents(heap, left, right));
}

/// `left` is a box.
bool sameNumber(const Heap& heap, Value left, Value right);

/// #EQL.
inline bool identical(const Heap& heap, Value left, Value right) {
  return left == right || (left.is(Value::Tag::Box) && sameNumber(heap, left, right));
}

constexpr std::uint64_t mixHash(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15;
  return hash ^ hash >> 32;
}

std::uint64_t hashContents(const Heap& heap, Value value);

/// The same for equal values, wherever they lie.
inline std::uint64_t hashOf(const Heap& heap, Value value) {
  return value.isUnique() && !value.is(Value::Tag::Object) ? value.bits()
                                                           : hashContents(heap, value);
}

/// The same for values that are `identical`.
std::uint64_t hashIdentity(const Heap& heap, Value value);

} // namespace plener
