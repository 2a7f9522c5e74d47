#pragma once

#include "engine/builtins/internal.h"
#include "engine/compiler/compile.h"
#include "engine/machine/closures.h"
#include "engine/machine/interpreter.h"

namespace plener {

/// Passes what the Arguments after this instruction name, and starts the unit.
inline void Interpreter::enter(const Unit& unit, int argumentCount, Arguments captured) {
  const Frame callee = synced().place(unit, &a());
  const Instruction* arguments = pc_ + 1;
  Value* parameter = &callee[-1];
  for (const Value each : captured)
    *parameter-- = each;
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
  if (unit == nullptr || unit->signature != pc_->n) [[unlikely]] {
    if (global.isAttached())
      return callSlowly(global.closure);
    unit = &synced().codeOf(global, pc_->n);
  }
  enter(*unit, pc_->c);
}

inline void Interpreter::callSlowly(Value closure) {
  synced().callClosure(closure);
  resume();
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

inline void Interpreter::runCallClosure() {
  safePoint();
  if (const Value closure = b(); closure.is(objects::Kind::Closure)) [[likely]] {
    const Global& global = closures::procedureOf(heap(), closure);
    const Arguments captured = objects::captured(heap(), closure);
    if (global.code != nullptr && !global.procedure->collects &&
        global.code->signature == pc_->n + signatureOf(captured.size(), false)) [[likely]]
      return enter(*global.code, pc_->c, captured);
  }
  callSlowly(read(pc_->b));
}

inline void Interpreter::runApplyClosure() {
  safePoint();
  callSlowly(read(pc_->b));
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

inline void Interpreter::runRebind() {
  const Value value = read(pc_->b);
  synced().rebind(&a(), value);
  ++pc_;
}

inline void Interpreter::runRestore() {
  synced().restore(&a());
  ++pc_;
}

inline void Interpreter::runProceed() {
  if (a().isNil()) {
    ++pc_;
    return;
  }
  synced().proceed(&a());
  resume();
  safePoint();
}

inline void Interpreter::runJumpIfCallable() {
  if (!a().isIdentifier())
    return jumpIf(a().isNumber() && pc_->n == signatureOf(1, false));
  const std::optional<Procedure>& procedure = machine_.runtime.globals[a().symbol()].procedure;
  jumpIf(procedure && (procedure->attached ||
                       (procedure->signature() == pc_->n && procedure->evaluatesEachArgument())));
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
  const Enclosing place = Enclosing::replacedBy(frame_);
  machine_.land(place, a().isNil() ? place->onFalse : place->onTrue, a());
  resume();
}

} // namespace plener
