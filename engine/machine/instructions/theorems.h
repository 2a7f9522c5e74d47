#pragma once

#include "engine/machine/goals.h"
#include "engine/machine/instructions/backtracking.h"
#include "engine/machine/instructions/calls.h"
#include "engine/machine/instructions/variables.h"
#include "engine/machine/interpreter.h"
#include "engine/machine/terms.h"
#include "engine/machine/tracer.h"

namespace plener {

inline void Interpreter::runSearch() {
  Database& database = machine_.runtime.database;
  Value* state = &a();
  Cursor cursor{state[0].address(), static_cast<std::uint64_t>(state[1].asSmall())};
  if (!database.advance(queryOf(synced(), *pc_->pattern, frame_), cursor))
    return jumpIf(true);
  state[1] = Value::small(static_cast<std::int64_t>(cursor.chain));
  state[2] = database[cursor.last].list;
  give(Value::internal(Value::InternalKind::Assertion, cursor.last));
}

inline void Interpreter::runBeginGoal() {
  for (Value& slot : std::span(&a(), pc_->flag ? goal::size : 0))
    machine_.log.redeclare(slot, Value::nil());
  Goal(synced().runtime, &a())
      .begin(*pc_->pattern, frame_, pc_->b == noRegister ? Value::nil() : b());
  ++pc_;
}

inline void Interpreter::runNextTheorem() {
  Goal goal(synced().runtime, &a());
  if (goal.passesFailureOn())
    return runBacktrack();
  const auto candidate = goal.next(pc_->pattern->theoremType);
  if (candidate) {
    b() = candidate->name;
    c() = candidate->pattern;
  }
  jumpIf(!candidate);
}

inline void Interpreter::runCallTheorem() {
  safePoint();
  Runtime& runtime = synced().runtime;
  Global& global = runtime.globals[expectIdentifier(b())];
  if (!global.isTheorem())
    return fail(words::apply);
  if (pc_->c != noRegister)
    Goal(runtime, &c()).take(b());
  ++machine_.statistics.theoremCalls;
  enter(machine_.codeOf(global, noSignature), 0);
}

inline void Interpreter::runUnify() {
  const Frame caller = frame_.caller();
  if (matchPatterns(synced(), {callOf(frame_).term, caller}, {pc_->pattern->term, frame_}))
    return runNop();
  const Register state = frame_.returnTo()[-1].c;
  if (state == noRegister)
    return fail(words::apply);
  Goal(machine_.runtime, &caller[state]).noteMismatch();
  runBacktrack();
}

inline void Interpreter::runTrace() {
  traceEvent(synced(), static_cast<TraceEvent>(pc_->n), pc_->a == noRegister ? Value::nil() : a());
  ++pc_;
}

} // namespace plener
