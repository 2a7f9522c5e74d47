#pragma once

#include "engine/builtins/internal.h"
#include "engine/machine/interpreter.h"
#include "engine/values/chains.h"

namespace plener {

inline void Interpreter::runCons() {
  const Value first = read(pc_->b);
  give(objects::make(heap(), objects::Kind::Pair, first, read(pc_->c)));
}

/// #CAR and #CDR: that word of a pair, or that part of an L-list.
inline void Interpreter::givePart(Address word, Value (*ofList)(const Heap&, Value)) {
  const Value list = b().isPair() ? b() : read(pc_->b);
  if (list.isPair())
    return give(heap()[list.address() + word]);
  if (!list.isRoundList()) [[unlikely]] {
    synced();
    throwNotRoundList(list);
  }
  give(list.isNil() ? list : ofList(heap(), list));
}

inline void Interpreter::runCar() {
  givePart(0, lists::first);
}

inline void Interpreter::runCdr() {
  givePart(1, lists::rest);
}

inline void Interpreter::runMakePairs() {
  Value chain = Value::nil();
  for (const Value* element = &b() + pc_->c; element != &b();)
    chain = objects::make(heap(), objects::Kind::Pair, *--element, chain);
  give(chain);
}

inline void Interpreter::runSetPart() {
  const Value pair = read(pc_->b);
  const Value value = read(pc_->a);
  if (!pair.isPair()) [[unlikely]] {
    synced();
    throwNotPair(pair);
  }
  heap()[pair.address() + pc_->n] = value;
  ++pc_;
}

inline void Interpreter::runSize() {
  if (!b().isVector()) [[unlikely]]
    give(sizeOf(syncedHeap(), read(pc_->b)));
  else
    give(Value::small(std::ssize(objects::elements(heap(), b()))));
}

/// Null unless the index is that of one of the vector's places.
inline Value* findPlace(const Heap& heap, Value vector, Value index) {
  const std::span<Value> places = objects::places(heap, vector);
  const auto number = static_cast<std::size_t>(index.asSmall());
  return index.isSmall() && number < places.size() ? &places[number] : nullptr;
}

inline void Interpreter::runRef() {
  if (const Value* place = b().isVector() ? findPlace(heap(), b(), c()) : nullptr) [[likely]]
    return give(*place);
  const Value vector = read(pc_->b);
  give(placeOf(syncedHeap(), vector, read(pc_->c)));
}

inline void Interpreter::runSetRef() {
  const Value vector = read(pc_->b);
  const Value index = read(pc_->c);
  const Value value = read(pc_->a);
  const bool fits =
      vector.is(objects::Kind::Vector) || (vector.isString() && value.isCharacter() &&
                                           objects::secondWord(heap(), vector) != objects::frozen);
  if (Value* place = fits ? findPlace(heap(), vector, index) : nullptr) [[likely]]
    *place = value;
  else
    storeInVector(syncedHeap(), vector, index, value);
  ++pc_;
}

inline Value& Interpreter::slot() {
  const Value record = b();
  if (record.is(objects::Kind::Record) &&
      lists::first(heap(), objects::typesOf(heap(), record)) == pc_->value) [[likely]] {
    const std::span<Value> slots = objects::slots(heap(), record);
    if (static_cast<std::size_t>(pc_->n) < slots.size()) [[likely]]
      return slots[pc_->n];
  }
  return slotOf(synced().runtime, read(pc_->b), pc_->value, Value::small(pc_->n));
}

inline void Interpreter::runSlot() {
  give(slot());
}

inline void Interpreter::runSetSlot() {
  const Value value = read(pc_->a);
  slot() = value;
  ++pc_;
}

} // namespace plener
