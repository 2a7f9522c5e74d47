#pragma once

#include "engine/machine/instructions/computing.h"
#include "engine/machine/interpreter.h"
#include "engine/values/compare.h"
#include "engine/values/types.h"

namespace plener {

inline int Interpreter::compareSlowly(Value left, Value right) {
  return numbers::compare(syncedHeap(), left, right);
}

inline void Interpreter::runJump() {
  pc_ = pc_->target();
}

inline void Interpreter::runRepeat() {
  safePoint();
  pc_ = pc_->target();
}

inline void Interpreter::runJumpIfTrue() {
  branch(!read(pc_->a).isNil());
}

inline void Interpreter::runJumpIfIdentical() {
  branch(read(pc_->a) == pc_->value);
}

inline void Interpreter::runJumpIfEqual() {
  const Value left = read(pc_->a);
  branch(equal(heap(), left, read(pc_->b)));
}

inline void Interpreter::runJumpIfEql() {
  const Value left = read(pc_->a);
  branch(identical(heap(), left, read(pc_->b)));
}

inline void Interpreter::runJumpIfSame() {
  if (bothSmall(a(), b())) [[likely]]
    return branch(a() == b());
  const Value left = read(pc_->a);
  branch(compareSlowly(left, read(pc_->b)) == 0);
}

inline void Interpreter::runJumpIfAt() {
  if (a().isSmall()) [[likely]]
    return branch(a().asSmall() == pc_->n);
  branch(compareSlowly(read(pc_->a), Value::small(pc_->n)) == 0);
}

inline void Interpreter::runJumpIfLess() {
  if (bothSmall(a(), b())) [[likely]]
    return branch(doubled(a()) < doubled(b()));
  const Value left = read(pc_->a);
  branch(compareSlowly(left, read(pc_->b)) < 0);
}

inline void Interpreter::runJumpIfBelow() {
  if (a().isSmall()) [[likely]]
    return branch(a().asSmall() < pc_->n);
  branch(compareSlowly(read(pc_->a), Value::small(pc_->n)) < 0);
}

inline void Interpreter::runJumpIfAbove() {
  if (a().isSmall()) [[likely]]
    return branch(a().asSmall() > pc_->n);
  branch(compareSlowly(read(pc_->a), Value::small(pc_->n)) > 0);
}

inline void Interpreter::runJumpIfType() {
  branch((types::of(read(pc_->a)) & static_cast<types::Set>(pc_->n)) != 0);
}

inline void Interpreter::runJumpIfEmpty() {
  const Value value = read(pc_->a);
  branch(value.isList() && value.length() == 0);
}

inline void Interpreter::runForStep() {
  safePoint();
  const Value count = plus(pc_->a, 1);
  machine_.log.assign(a(), count);
  if (bothSmall(count, b())) [[likely]]
    return jumpIf(doubled(count) <= doubled(b()));
  jumpIf(compareSlowly(count, b()) <= 0);
}

inline void Interpreter::runLoopStep() {
  safePoint();
  const Value list = b();
  if (list.isPair()) {
    machine_.log.assign(a(), objects::car(heap(), list));
    b() = objects::cdr(heap(), list);
    return jumpIf(true);
  }
  if (!list.isList()) [[unlikely]] {
    synced();
    chains::throwNotList(list);
  }
  if (list.length() == 0)
    return jumpIf(false);
  machine_.log.assign(a(), lists::first(heap(), list));
  b() = lists::rest(heap(), list);
  jumpIf(true);
}

inline void Interpreter::runTakeFirst() {
  const Value list = b();
  if (list.isList() ? list.length() == 0 : !list.isPair())
    return jumpIf(true);
  b() = list.isList() ? lists::rest(heap(), list) : chains::rest(syncedHeap(), list);
  give(heap()[list.address()]);
}

} // namespace plener
