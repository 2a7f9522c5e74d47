#pragma once

#include "engine/io/files.h"
#include "engine/machine/call_stack.h"
#include "engine/machine/dispatch.h"
#include "engine/machine/forks.h"
#include "engine/machine/links.h"
#include "engine/machine/watcher.h"

#include <exception>
#include <map>

namespace plener {

class Tabling;
namespace besm6 {
class Store;
}

/// Runs byte code. All of a run's state is in this object and its stacks, none on the C++ stack, so
/// a run can stop at any instruction. The parts are public because built-ins work on them.
class Machine {
public:
  struct Ending {
    Value value; ///< Or the failure's message. Valid until the next run.
    bool failed;
  };

  using Inspector = std::function<void(RuntimeError&)>;

  Machine(const EngineOptions& options, std::size_t memoryLimit, Host& host);
  ~Machine();

  /// Runs a top-level expression. An error that no CATCH takes is thrown, with `point` left at it.
  Ending run(Location expression);
  /// Ends what an error or an interrupt broke off. Its effects stay, but for its rebindings.
  /// `onError` is shown each error in a cleanup, with `point` at it.
  void abandon(bool runsCleanups, const Inspector& onError);

  /// Runs a form to its end, with nothing running or from within a native. No exit, throw or search
  /// for a variable crosses it, and it leaves no fork. It may collect: keep values in `held`.
  ///
  /// An error or a failure is thrown once its cleanups have run and `point` is back where it was.
  /// `inspect` is shown the error before that, with `point` still at it, and may reword it.
  ///
  /// It does see the variables that are declared around the point `seen`, if one is given.
  Value evaluate(Value form, const Inspector& inspect = {}, Point seen = {});
  bool isEvaluating() const { return evaluations_ != 0; }
  /// After this many more safe points, each throws a Halt error. Zero lifts the limit.
  void limitSteps(std::uint64_t count);

  /// Safe in a signal handler. The run throws Interrupted.
  void interrupt();
  void throwIfInterrupted();
  /// Safe in a signal handler or another thread.
  void askProgress();

  // For built-ins. Those that give a Value give Value::diverted().

  Value fail(Value failureMessage);
  /// Resumes the latest fork, as a mismatch in a search does: it is no failure, and has no message.
  void backtrack();
  /// Goes on at an instruction of the unit that `place` is in, after the cleanups on the way there.
  /// The site is given `value`, if there is one.
  Value jumpTo(const Enclosing& place, Label target, Value value = Value::diverted());
  /// Leaves the site with a value.
  Value leave(const Enclosing& place, Value value) {
    return jumpTo(place, value.isNil() ? place->onFalse : place->onTrue, value);
  }
  /// The Global whose constant is about to be set: it is then no procedure.
  Global& constantNamed(Value name);
  /// Removes the forks made since a Mark, and runs or drops its undo records.
  void undoTo(Value mark) {
    forks.cutTo(mark.length());
    log.undoTo(mark.address());
  }
  void commit(const Value* mark);

  /// The frames that are running or that a fork protects, and whatever lies between them.
  std::span<Value> liveStack() const {
    Value* top = point.frame ? &point.frame[point.frame.unit().frameEnd] : stack.base();
    return {stack.base(), std::max(top, forks.protectedTop())};
  }
  /// Only between instructions, or at a safe point.
  void collect();

  // For the interpreter: the rare paths of instructions.

  /// Collects, interrupts or reports progress, if any of them is due.
  void attend();
  /// The value of a register that holds a Link, or the error.
  Value readLinked(Register reg);
  /// The procedure's code, compiled if need be. Throws unless it has that signature.
  const Unit& codeOf(Global& global, std::int32_t signature);
  const Unit& codeFor(Value expression, bool isPattern);
  /// Calls the stand-in for the site of a Substitute or Recompile.
  void callStandIn();
  /// Does the call at `point` in any case, where the interpreter does only the usual one.
  void callClosure(Value closure);
  /// As jumpTo, where no cleanup lies between.
  void land(const Enclosing& place, Label target, Value value);
  /// Each is given the first of its temporaries.
  void rebind(Value* state, Value value);
  void restore(const Value* state);
  void proceed(const Value* state);
  /// Makes a frame for `unit` above `callerEnd`, but does not begin it.
  Frame place(const Unit& unit, Value* callerEnd) {
    Value* header = std::max(callerEnd, forks.protectedTop()) + unit.variableCount;
    if (header + unit.frameEnd > stack.limit()) [[unlikely]]
      stack.growTo(header + unit.frameEnd);
    return Frame(header);
  }

  Runtime runtime;
  CallStack stack{runtime.budget};
  UndoLog log{runtime};
  Forks forks{runtime.budget, log};
  Links links{runtime.heap, log};
  std::unique_ptr<Tabling> tabling;
  Host& host;
  Files files;
  std::unique_ptr<besm6::Store> store; ///< Null unless the BESM-6 is modelled.

  /// Exact whenever C++ code other than the interpreter's own runs.
  Point point;
  Dispatch dispatch;
  Watcher* watcher = nullptr;     ///< There must be one if `runtime.watched`.
  Value message = Value::nil();   ///< For MESS.
  Value lastError = Value::nil(); ///< For ERRINF.
  std::vector<Value> held;        ///< More roots, for code that embeds the machine.
  bool echoes = true;             ///< For ECHO.
  std::uint64_t randomState;
  Statistics statistics;
  /// For each translated file, its Program without the forms: how to speak of it in an error.
  std::map<FileId, std::shared_ptr<Program>> translations;

private:
  struct Exit;

  void begin(const Unit& driver, Value argument);
  Ending runToEnd();
  bool recover(const RuntimeError& error);
  void resumeWatched(Event before, Event after);
  void unwind(const Exit& exit, bool runsCleanups);
  std::exception_ptr windUp(bool runsCleanups, const Inspector& onError);
  void visitRoots(Collector& collector, std::span<Value> frames);

  Unit* driver_ = nullptr;
  Unit* evaluator_ = nullptr; ///< The driver for `evaluate`.
  int evaluations_ = 0;       ///< Within one another.
  std::uint64_t stepsLeft_ = 0;
  std::atomic<bool> interrupted_ = false;
  std::atomic<bool> progressAsked_ = false;
};

/// Runs from `machine.point` to a Stop.
Machine::Ending interpret(Machine& machine);

} // namespace plener
