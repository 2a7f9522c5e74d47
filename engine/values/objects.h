#pragma once

#include "engine/values/heap.h"

/// The values that the extensions add. Each but a character is two words of the heap:
///
///     pair            its first part      its second part
///     vector, string  a slice of places   the fill count; `()` if none; `frozen`
///     record          its list of types   a slice of slots
///     closure         its Global          a slice of the arguments already given
///     table           see tables.h
///
/// Those slices change, so they are never handed to a program. Value::character makes a character,
/// and numbers.h has singles and ratios. The readers here check nothing.
namespace plener::objects {

using Kind = Value::ObjectKind;

/// For a string in the database or among a table's keys and answers, which nothing may change.
constexpr Value frozen = Value::empty(Bracket::Square);

inline Value& firstWord(const Heap& heap, Value object) {
  return heap[object.address()];
}

inline Value& secondWord(const Heap& heap, Value object) {
  return heap[object.address() + 1];
}

inline Value make(Heap& heap, Kind kind, Value first, Value second) {
  const Address start = heap.allocate(2);
  heap[start] = first;
  heap[start + 1] = second;
  return Value::object(kind, start);
}

inline std::span<Value> wordsOf(const Heap& heap, Value slice) {
  return {&heap[slice.address()], slice.length()};
}

/// A new slice, or the out-of-memory error.
Value filledSlice(Heap& heap, std::size_t length, Value element);

// Pairs

inline Value pair(Heap& heap, Value first, Value second) {
  heap.expectChangeables();
  return make(heap, Kind::Pair, first, second);
}

inline Value& car(const Heap& heap, Value pair) {
  return firstWord(heap, pair);
}

inline Value& cdr(const Heap& heap, Value pair) {
  return secondWord(heap, pair);
}

/// The elements in new pairs, which end in `tail`.
Value pairs(Heap& heap, std::span<const Value> elements, Value tail = Value::nil());

// Vectors and strings

Value vector(Heap& heap, std::span<const Value> elements);
Value string(Heap& heap, std::string_view utf8);

inline std::span<Value> places(const Heap& heap, Value vector) {
  return wordsOf(heap, firstWord(heap, vector));
}

/// The places that are in use.
inline std::span<Value> elements(const Heap& heap, Value vector) {
  const Value fill = secondWord(heap, vector);
  const std::span<Value> all = places(heap, vector);
  return fill.isSmall() ? all.first(static_cast<std::size_t>(fill.asSmall())) : all;
}

/// Of a string or a character, in UTF-8.
std::string text(const Heap& heap, Value value);

// Records and closures

inline Value typesOf(const Heap& heap, Value record) {
  return firstWord(heap, record);
}

inline std::span<Value> slots(const Heap& heap, Value record) {
  return wordsOf(heap, secondWord(heap, record));
}

inline std::span<Value> captured(const Heap& heap, Value closure) {
  return wordsOf(heap, secondWord(heap, closure));
}

} // namespace plener::objects
