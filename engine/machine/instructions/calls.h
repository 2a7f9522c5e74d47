#pragma once

#include "engine/builtins/internal.h"
#include "engine/compiler/compile.h"
#include "engine/machine/interpreter.h"

namespace plener {

/// Passes what the Arguments after this instruction name, and starts the unit.
inline void Interpreter::enter(const Unit& unit, int argumentCount) {
  const Frame callee = synced().place(unit, &a());
  const Instruction* arguments = pc_ + 1;
  Value* parameter = &callee[-1];
  for (; argumentCount > 0; parameter -= Instruction::argumentsEach, ++arguments) {
    parameter[0] = read(arguments->a);
    if (argumentCount == 1)
      break;
    parameter[-1] = read(arguments->b);
    if (argumentCount == 2)
      break;
    parameter[-2] = read(arguments->c);
    if (argumentCount == 3)
      break;
    argumentCount -= Instruction::argumentsEach;
  }
  callee.begin(unit, arguments, frame_);
  ++machine_.statistics.calls;
  frame_ = callee;
  pc_ = unit.entry;
}

inline void Interpreter::call(Global& global) {
  safePoint();
  const Unit* unit = global.code;
  if (unit == nullptr || unit->signature != pc_->n) [[unlikely]]
    unit = &synced().codeOf(global, pc_->n);
  enter(*unit, pc_->c);
}

inline void Interpreter::runArguments() {
  __builtin_unreachable();
}

inline void Interpreter::runCall() {
  call(*pc_->global);
}

inline void Interpreter::runCallNamed() {
  if (!b().isNumber())
    return call(machine_.runtime.globals[b().symbol()]);
  frame_[pc_[1].n] = elementOf(syncedHeap(), b(), read(pc_[1].a));
  pc_ += 2;
}

inline void Interpreter::runEval() {
  safePoint();
  const Value argument = read(pc_[1].a);
  if (!pc_->flag)
    return enter(synced().codeFor(argument, false), 0);
  const auto location = static_cast<Location>(argument.asSmall());
  enter(compileForm(synced().runtime, {heap()[location], location}), 0);
}

inline void Interpreter::runMatchValue() {
  safePoint();
  const Value pattern = read(pc_->b);
  enter(synced().codeFor(pattern, true), 1);
}

inline void Interpreter::runReturn() {
  const Value value = read(pc_->a);
  const Frame callee = frame_;
  pc_ = callee.returnTo();
  frame_ = callee.caller();
  if (machine_.forks.protects(callee))
    machine_.forks.save(frame_, static_cast<Register>(pc_->jump));
  frame_[pc_->n] = value;
  ++pc_;
}

inline void Interpreter::runRaise() {
  synced();
  throw RuntimeError(frame_.unit().errors[pc_->n]);
}

inline void Interpreter::runStop() {
  synced();
}

inline void Interpreter::runJumpIfCallable() {
  if (!a().isIdentifier())
    return jumpIf(a().isNumber() && pc_->n == signatureOf(1, false));
  const std::optional<Procedure>& procedure = machine_.runtime.globals[a().symbol()].procedure;
  jumpIf(procedure && procedure->signature() == pc_->n && procedure->evaluatesEachArgument());
}

inline void Interpreter::runJumpIfMatcher() {
  jumpIf(a().isIdentifier() && machine_.runtime.globals[a().symbol()].isMatcher());
}

inline void Interpreter::runSubstitute() {
  safePoint();
  synced().callStandIn();
  resume();
}

inline void Interpreter::runRecompile() {
  runSubstitute();
}

inline void Interpreter::runDeliver() {
  machine_.leave(Enclosing::replacedBy(frame_), a());
  resume();
}

} // namespace plener
