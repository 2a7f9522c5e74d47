#pragma once

#include "engine/besm6/store.h"
#include "engine/machine/interpreter.h"

namespace plener {

inline void Interpreter::runWatch() {
  synced().watcher->on(static_cast<Event>(pc_->n));
  ++pc_;
}

inline void Interpreter::announce() {
  if (synced().store)
    machine_.store->beforeInstruction();
  if (machine_.dispatch.announces() && op() != Op::Watch)
    machine_.watcher->on(Event::Instruction);
}

} // namespace plener
