#pragma once

#include "engine/values/lists.h"
#include "engine/values/objects.h"

#include <array>

/// Chains of pairs, taken as lists. A chain is *proper* if it ends in an L-list; otherwise it is
/// dotted, or a ring.
namespace plener::chains {

/// Notices that a walk has come round again, within a few laps and in constant space (Brent).
template <typename Place>
class RingWatch {
public:
  bool returnsTo(const Place& place) {
    if (steps_ != 0 && place == landmark_)
      return true;
    if (++steps_; (steps_ & (steps_ - 1)) == 0)
      landmark_ = place;
    return false;
  }

private:
  Place landmark_ = {};
  std::size_t steps_ = 0;
};

/// Shows `visit` the first part of each pair. Gives what ends the chain: a pair, if it is a ring.
inline Value walk(const Heap& heap, Value chain, auto visit) {
  for (RingWatch<Value> watch; chain.isPair() && !watch.returnsTo(chain);
       chain = objects::cdr(heap, chain))
    visit(objects::car(heap, chain));
  return chain;
}

/// For anything that is neither a list nor a proper chain.
[[noreturn]] void throwNotList(Value culprit);

/// Shows `visit` each element of a list or a proper chain, or throws the error.
inline void forEach(const Heap& heap, Value list, auto visit) {
  const Value end = walk(heap, list, visit);
  if (!end.isRoundList() && !list.isList())
    throwNotList(list);
  for (const Value element : lists::Elements(heap, end))
    visit(element);
}

/// Of a pair that is not dotted, or the error.
inline Value rest(const Heap& heap, Value pair) {
  const Value tail = objects::cdr(heap, pair);
  if (!tail.isPair() && !tail.isRoundList())
    throwNotList(pair);
  return tail;
}

/// Of a list or a proper chain, or the error.
std::size_t length(const Heap& heap, Value list);

/// A new slice of the elements of a list or a proper chain, or the error.
Value copyToSlice(Heap& heap, Value list);

/// The L-list of a proper chain's elements, if it has no more than `most` pairs; else the chain.
Value copyToList(Heap& heap, Value chain, std::size_t most = Value::maxLength);

/// A proper chain becomes an L-list. Anything else stays as it is.
inline Value asList(Heap& heap, Value value) {
  return value.isPair() ? copyToList(heap, value) : value;
}

/// `(element !.tail)`, which shares the tail whatever it is made of.
inline Value prepend(Heap& heap, Value element, Value tail) {
  if (tail.isList()) [[likely]]
    return lists::prepend(heap, element, tail);
  return tail.isPair() ? objects::make(heap, objects::Kind::Pair, element, tail)
                       : lists::make(heap, std::array{element, tail});
}

/// As lists::splice. Segmented chains among the pieces are first replaced by L-lists.
Value splice(Heap& heap, std::span<Value> pieces, std::uint64_t segments);

enum class Purpose : std::uint8_t {
  Code,      ///< What a QUOTE holds is left as it is.
  Assertion, ///< Strings are copied too.
};

/// An equal value that cannot change: the same one, if it holds nothing that can. Throws the error
/// at a dotted chain or a ring.
Value freeze(Heap& heap, Value value, Purpose purpose);

} // namespace plener::chains

namespace plener {

/// The list, or the L-list of a proper chain. Throws the error for anything else.
inline Value expectList(Heap& heap, Value value) {
  const Value list = chains::asList(heap, value);
  if (!list.isList())
    chains::throwNotList(value);
  return list;
}

} // namespace plener
