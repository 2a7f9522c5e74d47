#pragma once

#include "engine/machine/interpreter.h"
#include "engine/values/chains.h"

namespace plener {

inline void Interpreter::fail(Value message) {
  synced().fail(message);
  resume();
  safePoint();
}

inline void Interpreter::pushFork(const Instruction* resumeAt, Value name) {
  ++machine_.statistics.forks;
  machine_.forks.push({resumeAt, frame_}, pc_->b, name);
}

inline void Interpreter::runFork() {
  pushFork(pc_->target(), pc_->a == noRegister ? Value::nil() : a());
  ++pc_;
}

inline void Interpreter::runAmong() {
  const Value list = c().isList() ? c() : expectList(syncedHeap(), c());
  if (list.length() == 0) [[unlikely]]
    return fail(words::among);
  if (list.length() > 1) {
    c() = lists::rest(heap(), list);
    pushFork(pc_, Value::nil());
  }
  give(lists::first(heap(), list));
}

inline void Interpreter::runFail() {
  fail(pc_->a == noRegister ? pc_->value : read(pc_->a));
}

inline void Interpreter::runBacktrack() {
  machine_.backtrack();
  resume();
  safePoint();
}

inline void Interpreter::runCountForks() {
  give(Value::small(machine_.forks.count()));
}

inline void Interpreter::runCut() {
  machine_.forks.cutTo(static_cast<std::uint32_t>(a().asSmall()));
  ++pc_;
}

inline void Interpreter::runMark() {
  UndoLog& log = machine_.log;
  frame_[pc_->a + 1] = Value::pointer(log.barrier());
  log.raiseBarrier(frame_.header());
  give(Value::make(Value::Tag::Mark, log.height(), machine_.forks.count()));
}

inline void Interpreter::runUndo() {
  machine_.undoTo(a());
  ++pc_;
}

inline void Interpreter::runCommit() {
  machine_.commit(&a());
  ++pc_;
}

inline void Interpreter::runRelease() {
  machine_.log.setBarrier(frame_[pc_->a + 1].asPointer<Value>());
  machine_.log.tidy(a().address());
  ++pc_;
}

} // namespace plener
