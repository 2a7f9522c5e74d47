#pragma once

#include "engine/machine/interpreter.h"
#include "engine/machine/scope.h"

namespace plener {

/// For an instruction whose `n` names the variable if it is outer.
inline Value& Interpreter::variable(Register slot) {
  if (pc_->n == 0)
    return frame_[slot];
  if (frame_[slot].isSmall() && frame_[slot] != Value()) [[likely]]
    return *frame_[slot].asPointer<Value>();
  return scope::locate(syncedHeap(), frame_, {slot, static_cast<SymbolId>(pc_->n)});
}

inline void Interpreter::runNop() {
  ++pc_;
}

inline void Interpreter::runLoad() {
  give(pc_->value);
}

inline void Interpreter::runMove() {
  give(read(pc_->b));
}

inline void Interpreter::runDeclare() {
  if (pc_->flag)
    machine_.log.redeclare(a(), pc_->value);
  give(pc_->value);
}

inline void Interpreter::runSet() {
  machine_.log.assign(a(), read(pc_->b));
  ++pc_;
}

inline void Interpreter::runSetPermanent() {
  const Value value = read(pc_->b);
  synced().links.assignPermanently(a(), value);
  ++pc_;
}

inline void Interpreter::runStep() {
  const Value value = plus(pc_->b, pc_->n);
  machine_.log.assign(b(), value);
  give(value);
}

inline void Interpreter::runReadOuter() {
  Value value = variable(pc_->b);
  if (value.isLink()) [[unlikely]] {
    value = synced().links.resolve(value);
    if (value.isLink())
      scope::throwNoValue(pc_->n);
  }
  give(value);
}

inline void Interpreter::runSetOuter() {
  const Value value = read(pc_->b);
  machine_.log.assign(variable(pc_->a), value);
  ++pc_;
}

inline void Interpreter::runReadConstant() {
  if (pc_->global->constant == Value::unassigned()) [[unlikely]] {
    synced();
    throwUnknownConstant(pc_->global->name);
  }
  give(pc_->global->constant);
}

inline void Interpreter::runSetConstant() {
  const Value value = read(pc_->a);
  Global& global = *pc_->global;
  if (global.constant == Value::unassigned() && global.isProcedure()) [[unlikely]]
    synced().constantNamed(Value::name(global.name));
  global.constant = value;
  ++pc_;
}

inline void Interpreter::runKnownConstant() {
  const Value value = pc_->global->constant;
  if (value != Value::unassigned())
    a() = value;
  jumpIf(value != Value::unassigned());
}

} // namespace plener
