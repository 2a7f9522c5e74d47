#pragma once

#include "engine/machine/interpreter.h"

namespace plener {

inline void Interpreter::runWatch() {
  synced().watcher->on(static_cast<Event>(pc_->n));
  ++pc_;
}

inline void Interpreter::announce() {
  synced().watcher->on(Event::Instruction);
}

} // namespace plener
