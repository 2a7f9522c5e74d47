#include "engine/values/tables.h"

#include "engine/values/compare.h"
#include "engine/values/lists.h"
#include "engine/values/symbols.h"

#include <array>

namespace plener {
namespace {

constexpr std::size_t leastCapacity = 4;
constexpr Value noLink = Value::small(0);
/// The key of a removed entry.
constexpr Value gap = Value::unassigned();

} // namespace

Value Table::make(Heap& heap, Test test) {
  const std::array state{truth(test == Test::Equal), Value::small(0), Value::small(0),
                         Value::nil()};
  const Value table =
      objects::make(heap, objects::Kind::Table, lists::make(heap, state), Value::nil());
  Table(heap, table).rebuild();
  return table;
}

Table::State& Table::state() const {
  return reinterpret_cast<State&>(heap_[objects::firstWord(heap_, table_).address()]);
}

std::span<Table::Entry> Table::storage() const {
  const Value words = objects::secondWord(heap_, table_);
  return {reinterpret_cast<Entry*>(&heap_[words.address()]),
          words.length() * sizeof(Value) / sizeof(Entry)};
}

Value Table::hashOfKey(Value key) const {
  const std::uint64_t hash =
      state().comparesContents.isNil() ? hashIdentity(heap_, key) : hashOf(heap_, key);
  // Neighbouring integers and objects get neighbouring buckets, which spares the processor's cache.
  const std::uint64_t run = mixHash(0, mixHash(0, hash >> 9));
  return Value::small(static_cast<std::uint32_t>(run + (hash >> 1 & 0xFF)));
}

Value& Table::bucketFor(Value hash) const {
  const std::span<Value> buckets = objects::wordsOf(heap_, state().buckets);
  return buckets[hash.asSmall() & (buckets.size() - 1)];
}

/// The link that leads to the key's entry, or the one that ends its bucket.
Value& Table::linkTo(Value key, Value hash) const {
  const bool byIdentity = state().comparesContents.isNil();
  Value* link = &bucketFor(hash);
  for (; *link != noLink; link = &entryAt(*link).next) {
    const Entry& entry = entryAt(*link);
    if (entry.hash == hash &&
        (byIdentity ? identical(heap_, entry.key, key) : equal(heap_, entry.key, key)))
      break;
  }
  return *link;
}

Value Table::lookUp(Value key, Value otherwise) const {
  const Value link = linkTo(key, hashOfKey(key));
  return link == noLink ? otherwise : entryAt(link).value;
}

void Table::store(Value key, Value value) {
  const Value hash = hashOfKey(key);
  if (const Value link = linkTo(key, hash); link != noLink) {
    entryAt(link).value = value;
    return;
  }
  if (state().used.asSmall() == std::ssize(storage()))
    rebuild();
  append(key, value, hash);
  state().count = Value::small(count() + 1);
}

bool Table::remove(Value key) {
  Value& link = linkTo(key, hashOfKey(key));
  if (link == noLink)
    return false;
  Entry& entry = entryAt(link);
  link = entry.next;
  entry.key = entry.value = gap;
  state().count = Value::small(count() - 1);
  if (16 * (count() + 1) < std::ssize(storage()))
    rebuild();
  return true;
}

Value Table::entries() const {
  const Value list = objects::filledSlice(heap_, count(), Value());
  Value* target = &heap_[list.address()];
  forEach([&](Value key, Value value) { *target++ = lists::make(heap_, std::array{key, value}); });
  return list;
}

void Table::forEach(llvm::function_ref<void(const Value&, const Value&)> visit) const {
  for (const Entry& entry : storage().first(state().used.asSmall()))
    if (entry.key != gap)
      visit(entry.key, entry.value);
}

void Table::append(Value key, Value value, Value hash) {
  const Value link = state().used = Value::small(state().used.asSmall() + 1);
  entryAt(link) = {key, value, hash, std::exchange(bucketFor(hash), link)};
}

/// Closes the gaps, and leaves room for as many entries again.
void Table::rebuild() {
  const std::span<const Entry> old = storage().first(state().used.asSmall());
  const std::size_t capacity = std::bit_ceil(std::max<std::size_t>(2 * count(), leastCapacity));
  const Value buckets = objects::filledSlice(heap_, capacity, noLink);
  objects::secondWord(heap_, table_) =
      objects::filledSlice(heap_, capacity * sizeof(Entry) / sizeof(Value), noLink);
  state().buckets = buckets;
  state().used = Value::small(0);
  for (const Entry& entry : old)
    if (entry.key != gap)
      append(entry.key, entry.value, entry.hash);
}

} // namespace plener
