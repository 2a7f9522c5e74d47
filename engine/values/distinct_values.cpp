#include "engine/values/distinct_values.h"

#include "engine/values/compare.h"
#include "engine/values/lists.h"
#include "engine/values/objects.h"

#include <array>

namespace plener {
namespace {

/// No more than this many are simply compared in turn.
constexpr std::uint32_t fewValues = 4;

/// A hash and the number of its value, packed to look like a small integer. A free slot is zero.
namespace slot {

Value make(std::uint32_t hash, std::uint32_t number) {
  return Value::fromBits(std::uint64_t{hash} << 32 | std::uint64_t{number + 1} << 1);
}

std::uint32_t hash(Value word) {
  return static_cast<std::uint32_t>(word.bits() >> 32);
}

std::uint32_t number(Value word) {
  return (static_cast<std::uint32_t>(word.bits()) >> 1) - 1;
}

/// By the high bits, so that growing reads and writes the slots nearly in order.
std::size_t home(std::uint32_t hash, std::size_t count) {
  return hash * count >> 32;
}

} // namespace slot

std::uint32_t shorten(std::uint64_t hash) {
  return static_cast<std::uint32_t>(mixHash(hash, 0) >> 32);
}

/// Hashes only the lengths and first elements of lists, so that a long one costs no more than a
/// short one. Clears `whole` if that leaves something out.
template <std::uint32_t width = 16>
std::uint64_t hashBeginning(const Heap& heap, Value value, bool& whole) {
  if (!value.isList())
    return hashOf(heap, value);
  std::uint64_t hash = mixHash(0, value.length());
  if constexpr (width > 2) {
    for (const Value element :
         lists::Elements(heap, value.truncated(std::min(width, value.length()))))
      hash = mixHash(hash, hashBeginning<width / 2>(heap, element, whole));
    whole &= value.length() <= width;
  } else {
    whole &= value.length() == 0;
  }
  return hash;
}

/// Quick for rows of identifiers and integers.
bool same(const Heap& heap, Value left, Value right) {
  if (left != right && left.isList() && !left.isCell() &&
      left.withAddress(0) == right.withAddress(0) &&
      std::equal(&heap[left.address()], &heap[left.address() + left.length()],
                 &heap[right.address()]))
    return true;
  return equal(heap, left, right);
}

} // namespace

struct DistinctValues::Probe {
  Value* slot; ///< The value's own, or the free one where it belongs.
  std::uint32_t hash;
  bool collided; ///< Another value has this hash.
};

Value DistinctValues::make(Heap& heap) {
  const Address start = heap.allocate(3);
  const std::array words{Value::nil(), Value::small(0), Value::nil()};
  copyFew(words.data(), words.size(), &heap[start]);
  return Value::slice(start, words.size());
}

DistinctValues::Probe DistinctValues::probe(Value value, std::uint32_t hash) const {
  const std::span<Value> all = objects::wordsOf(heap_, slots());
  bool collided = false;
  std::size_t at = slot::home(hash, all.size());
  for (; all[at] != Value(); at = (at + 1) & (all.size() - 1)) {
    if (slot::hash(all[at]) != hash)
      continue;
    if (same(heap_, (*this)[slot::number(all[at])], value))
      break;
    collided = true;
  }
  return {&all[at], hash, collided};
}

/// The first value with some beginning is filed under that, and any others under their full hashes.
DistinctValues::Probe DistinctValues::find(Value value) const {
  bool whole = true;
  const Probe first = probe(value, shorten(hashBeginning(heap_, value, whole)));
  return whole || !first.collided || *first.slot != Value()
             ? first
             : probe(value, shorten(hashOf(heap_, value)));
}

DistinctValues::Added DistinctValues::add(Value value) {
  const std::uint32_t next = size();
  Probe found{};
  if (slots().isNil()) {
    for (std::uint32_t number = 0; number < next; ++number)
      if (same(heap_, (*this)[number], value))
        return {number, false};
  } else if (found = find(value); *found.slot != Value()) {
    return {slot::number(*found.slot), false};
  }
  if (next == places().length()) {
    grow();
    found = slots().isNil() ? Probe{} : find(value);
  }
  if (found.slot != nullptr)
    *found.slot = slot::make(found.hash, next);
  heap_[places().address() + next] = value;
  count() = Value::small(next + 1);
  return {next, true};
}

void DistinctValues::grow() {
  // Either may be refused, so nothing changes until there are both.
  const std::size_t room = std::max(2 * size(), 1U);
  const Value morePlaces = objects::filledSlice(heap_, room, Value());
  const Value moreSlots = objects::filledSlice(heap_, room > fewValues ? 2 * room : 0, Value());

  std::copy_n(&heap_[places().address()], size(), &heap_[morePlaces.address()]);
  places() = morePlaces;
  const std::span<const Value> old = objects::wordsOf(heap_, std::exchange(slots(), moreSlots));
  if (old.empty())
    return indexAll();
  const std::span<Value> all = objects::wordsOf(heap_, moreSlots);
  for (const Value each : old) {
    if (each == Value())
      continue;
    std::size_t at = slot::home(slot::hash(each), all.size());
    while (all[at] != Value())
      at = (at + 1) & (all.size() - 1);
    all[at] = each;
  }
}

/// The slots, if there are any, must be free.
void DistinctValues::indexAll() {
  for (std::uint32_t number = 0; number < size() && !slots().isNil(); ++number) {
    const Probe found = find((*this)[number]);
    *found.slot = slot::make(found.hash, number);
  }
}

void DistinctValues::retain(const std::vector<bool>& stays) {
  const std::span<Value> values = objects::wordsOf(heap_, places());
  std::uint32_t kept = 0;
  for (std::uint32_t number = 0; number < size(); ++number)
    if (const Value value = std::exchange(values[number], Value()); stays[number])
      values[kept++] = value;
  const std::uint32_t room = kept == 0 ? 0 : std::bit_ceil(kept);
  count() = Value::small(kept);
  places() = places().truncated(room);
  slots() = slots().truncated(room > fewValues ? 2 * room : 0);
  std::fill_n(&heap_[slots().address()], slots().length(), Value());
  indexAll();
}

} // namespace plener
