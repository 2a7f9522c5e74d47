#include "engine/machine/instructions/backtracking.h"
#include "engine/machine/instructions/calls.h"
#include "engine/machine/instructions/computing.h"
#include "engine/machine/instructions/jumps.h"
#include "engine/machine/instructions/matching.h"
#include "engine/machine/instructions/objects.h"
#include "engine/machine/instructions/tabling.h"
#include "engine/machine/instructions/theorems.h"
#include "engine/machine/instructions/variables.h"
#include "engine/machine/instructions/watching.h"

#include <array>

namespace plener {

/// Threaded dispatch: each instruction ends in a jump of its own to the next, which the processor
/// predicts far better than the one shared jump of a switch.
#ifndef __clang__
[[gnu::optimize("no-crossjumping")]] // Here rather than a flag, which clang-tidy would reject.
#endif
Machine::Ending
interpret(Machine& machine) {
  static const Dispatch::Table handlers{
#define OP(name, operands) &&handle##name,
#include "engine/code/opcodes.def"
  };
  machine.dispatch.learn(handlers, &&watched);
  Interpreter interpreter(machine);
  goto* machine.dispatch[interpreter.op()];

watched:
  interpreter.announce();
  goto* handlers[static_cast<std::size_t>(interpreter.op())];

#define OP(name, operands)                                                                         \
  handle##name : interpreter.run##name();                                                          \
  if constexpr (Op::name == Op::Stop)                                                              \
    goto stopped;                                                                                  \
  goto* machine.dispatch[interpreter.op()];
#include "engine/code/opcodes.def"

stopped:
  const auto [stop, frame] = machine.point;
  return {stop->flag ? machine.message : frame[stop->a], stop->flag};
}

} // namespace plener
