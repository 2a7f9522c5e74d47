#pragma once

#include "engine/machine/machine.h"

// The whole interpreter must become one function, for its state to stay in processor registers.
#define PLENER_INLINE [[gnu::always_inline]] inline

namespace plener {

/// One method for each instruction; opcodes.def says what they do. Each leaves `pc_` at the next
/// instruction to run. They are defined in the headers under instructions/, which only
/// interpreter.cpp includes.
class Interpreter {
public:
  PLENER_INLINE explicit Interpreter(Machine& machine) : machine_(machine) { resume(); }

#define OP(name, operands) PLENER_INLINE void run##name();
#include "engine/code/opcodes.def"

  PLENER_INLINE Op op() const {
    return pc_->op;
  }

  /// Tells the store and the watcher of the instruction that is about to run.
  PLENER_INLINE void announce();

private:
  /// Tells the machine where the run is: needed before anything that may throw or look around.
  PLENER_INLINE Machine& synced() {
    machine_.point = {pc_, frame_};
    return machine_;
  }
  PLENER_INLINE Heap& syncedHeap() {
    return synced().runtime.heap;
  }
  PLENER_INLINE Heap& heap() {
    return machine_.runtime.heap;
  }
  /// Goes on from wherever the machine has been sent.
  PLENER_INLINE void resume() {
    pc_ = machine_.point.pc;
    frame_ = machine_.point.frame;
  }
  /// The only places where values move. Every cycle of instructions passes one.
  PLENER_INLINE void safePoint() {
    if (machine_.runtime.budget.wantsAttention()) [[unlikely]]
      synced().attend();
  }

  PLENER_INLINE Value& a() {
    return frame_[pc_->a];
  }
  PLENER_INLINE Value& b() {
    return frame_[pc_->b];
  }
  PLENER_INLINE Value& c() {
    return frame_[pc_->c];
  }
  /// For a register that may be a variable.
  PLENER_INLINE Value read(Register reg) {
    const Value value = frame_[reg];
    if (value.isLink()) [[unlikely]]
      return synced().readLinked(reg);
    return value;
  }
  PLENER_INLINE Value& variable(Register slot);

  PLENER_INLINE void give(Value value) {
    a() = value;
    ++pc_;
  }
  PLENER_INLINE void jumpIf(bool taken) {
    if (taken)
      pc_ = pc_->target();
    else
      ++pc_;
  }
  PLENER_INLINE void branch(bool outcome) {
    jumpIf(outcome == pc_->flag);
  }

  PLENER_INLINE Value plus(Register reg, std::int32_t step);
  PLENER_INLINE void giveSlowly(Value (*operation)(Heap&, Value, Value));
  PLENER_INLINE int compareSlowly(Value left, Value right);
  PLENER_INLINE void enter(const Unit& unit, int argumentCount, Arguments captured = {});
  PLENER_INLINE void call(Global& global);
  PLENER_INLINE void callSlowly(Value closure);
  PLENER_INLINE void givePart(Address word, Value (*ofList)(const Heap&, Value));
  PLENER_INLINE Value& slot();
  PLENER_INLINE void matchChain(std::uint32_t least, std::uint32_t most);
  PLENER_INLINE void fail(Value message);
  PLENER_INLINE void pushFork(const Instruction* resumeAt, Value name);

  Machine& machine_;
  const Instruction* pc_ = nullptr;
  Frame frame_;
};

} // namespace plener
