#pragma once

#include "engine/builtins/internal.h"
#include "engine/machine/interpreter.h"
#include "engine/values/chains.h"
#include "engine/values/numbers.h"

namespace plener {

// A small integer is twice its value, so sums and products need no untagging, and the processor's
// overflow flag says when a result is too large to be small.

inline std::int64_t doubled(Value small) {
  return static_cast<std::int64_t>(small.bits());
}

inline Value fromDoubled(std::int64_t bits) {
  return Value::fromBits(static_cast<std::uint64_t>(bits));
}

inline bool bothSmall(Value left, Value right) {
  return Value::fromBits(left.bits() | right.bits()).isSmall();
}

inline void Interpreter::giveSlowly(Value (*operation)(Heap&, Value, Value)) {
  const Value left = read(pc_->b);
  give(operation(syncedHeap(), left, read(pc_->c)));
}

inline Value Interpreter::plus(Register reg, std::int32_t step) {
  std::int64_t sum = 0;
  if (frame_[reg].isSmall() &&
      !__builtin_add_overflow(doubled(frame_[reg]), doubled(Value::small(step)), &sum)) [[likely]]
    return fromDoubled(sum);
  return numbers::add(syncedHeap(), read(reg), Value::small(step));
}

inline void Interpreter::runAddImmediate() {
  give(plus(pc_->b, pc_->n));
}

inline void Interpreter::runAdd() {
  std::int64_t sum = 0;
  if (bothSmall(b(), c()) && !__builtin_add_overflow(doubled(b()), doubled(c()), &sum)) [[likely]]
    return give(fromDoubled(sum));
  giveSlowly(numbers::add);
}

inline void Interpreter::runSubtract() {
  std::int64_t gap = 0;
  if (bothSmall(b(), c()) && !__builtin_sub_overflow(doubled(b()), doubled(c()), &gap)) [[likely]]
    return give(fromDoubled(gap));
  giveSlowly(numbers::subtract);
}

inline void Interpreter::runMultiply() {
  std::int64_t product = 0;
  if (bothSmall(b(), c()) && !__builtin_mul_overflow(doubled(b()), c().asSmall(), &product))
      [[likely]]
    return give(fromDoubled(product));
  giveSlowly(numbers::multiply);
}

inline void Interpreter::runDiv() {
  if (bothSmall(b(), c()) && doubled(b()) >= 0 && doubled(c()) > 0) [[likely]]
    return give(Value::small(doubled(b()) / doubled(c())));
  giveSlowly(numbers::floorDivide);
}

inline void Interpreter::runMod() {
  if (bothSmall(b(), c()) && doubled(c()) > 0) [[likely]] {
    const std::int64_t remainder = doubled(b()) % doubled(c());
    return give(fromDoubled(remainder < 0 ? remainder + doubled(c()) : remainder));
  }
  giveSlowly(numbers::modulo);
}

inline void Interpreter::runAbs() {
  if (b().isSmall() && b().asSmall() != Value::minSmall) [[likely]]
    return give(fromDoubled(std::abs(doubled(b()))));
  give(numbers::magnitude(syncedHeap(), read(pc_->b)));
}

inline void Interpreter::runLength() {
  if (b().isList()) [[likely]]
    return give(Value::small(b().length()));
  give(Value::small(static_cast<std::int64_t>(chains::length(syncedHeap(), read(pc_->b)))));
}

inline void Interpreter::runElement() {
  const Value list = b();
  const auto index = static_cast<std::uint32_t>(pc_->n - 1);
  if (list.isList() && index < list.length() && (index == 0 || !list.isCell())) [[likely]]
    return give(heap()[list.address() + index]);
  if (list.isPair() && index == 0)
    return give(objects::car(heap(), list));
  give(elementOf(syncedHeap(), Value::small(pc_->n), read(pc_->b)));
}

inline void Interpreter::runElementAt() {
  const Value index = read(pc_->c);
  give(elementOf(syncedHeap(), index, read(pc_->b)));
}

inline void Interpreter::runRest() {
  if (b().isList() && b().length() != 0) [[likely]]
    return give(lists::rest(heap(), b()));
  if (b().isPair())
    return give(objects::cdr(heap(), b()));
  give(restOf(syncedHeap(), Value::small(1), read(pc_->b)));
}

inline void Interpreter::runPrepend() {
  const Value element = read(pc_->b);
  const Value tail = read(pc_->c);
  give(chains::prepend(syncedHeap(), element, tail));
}

inline void Interpreter::runMakeList() {
  const auto count = static_cast<std::uint32_t>(pc_->c);
  const Address start = heap().allocate(count);
  copyFew(&b(), count, &heap()[start]);
  give(Value::slice(start, count));
}

inline void Interpreter::runSplice() {
  safePoint();
  give(chains::splice(syncedHeap(), {&b(), static_cast<std::size_t>(pc_->c)},
                      static_cast<std::uint64_t>(pc_->value.asSmall())));
}

inline void Interpreter::runRebracket() {
  if (b().isPair()) [[unlikely]]
    b() = expectList(syncedHeap(), b());
  give(b().withBracket(static_cast<Bracket>(pc_->n)));
}

/// Apart, so that its vector does not weigh on the interpreter's frame.
[[gnu::noinline]] inline Value applyToElements(Machine& machine, Native native, Value list) {
  std::vector<Value> arguments;
  for (const Value element : lists::Elements(machine.runtime.heap, list))
    arguments.push_back(element);
  return native(machine, arguments);
}

inline void Interpreter::runApplyNative() {
  give(applyToElements(synced(), pc_->native, b()));
}

inline void Interpreter::runCallNative() {
  const Value value = pc_->native(synced(), {&b(), static_cast<std::size_t>(pc_->c)});
  if (value != Value::diverted()) [[likely]]
    return give(value);
  resume();
  safePoint();
}

} // namespace plener
