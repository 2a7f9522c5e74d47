#pragma once

#include "engine/machine/instructions/backtracking.h"
#include "engine/machine/interpreter.h"
#include "engine/tabling/tabling.h"

namespace plener {

inline void Interpreter::runOpenTable() {
  synced().tabling->openTable();
  resume();
  safePoint();
}

inline void Interpreter::runAddAnswer() {
  synced().tabling->addAnswer(a());
  runBacktrack();
}

inline void Interpreter::runComplete() {
  synced().tabling->complete();
  resume();
  safePoint();
}

inline void Interpreter::runNextAnswer() {
  if (c().isList())
    return c().isNil() ? fail(pc_->value) : runAmong();
  const Value answer = machine_.tabling->nextAnswer(static_cast<std::uint32_t>(c().asSmall()));
  if (answer == Value::diverted())
    return runBacktrack();
  pushFork(pc_, Value::nil());
  give(answer);
}

} // namespace plener
