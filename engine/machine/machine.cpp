#include "engine/machine/machine.h"

#include "engine/besm6/store.h"
#include "engine/compiler/compile.h"
#include "engine/machine/scope.h"
#include "engine/machine/tracer.h"
#include "engine/tabling/tabling.h"
#include "engine/values/lists.h"

#include <llvm/ADT/ScopeExit.h>

namespace plener {
namespace {

/// Each takes some of the C++ stack.
constexpr int mostEvaluations = 200;

} // namespace

Machine::Machine(const EngineOptions& options, std::size_t memoryLimit, Host& host)
    : runtime(memoryLimit, options.collectConstantly), tabling(std::make_unique<Tabling>(*this)),
      host(host), files(runtime, options, host, [this] { throwIfInterrupted(); }),
      randomState(options.seed) {
  runtime.tracing = options.trace;
  runtime.watched = options.watched;
  driver_ = &compileDriver(runtime, true);
  evaluator_ = &compileDriver(runtime, false);
  if (options.machine == MachineModel::Besm6) {
    store = std::make_unique<besm6::Store>(*this);
    dispatch.divertAll();
  }
}

Machine::~Machine() = default;

Machine::Ending Machine::run(Location expression) {
  point = {};
  begin(*driver_, Value::small(expression));
  return runToEnd();
}

Value Machine::evaluate(Value form, const Inspector& inspect, Point seen) {
  if (evaluations_ == mostEvaluations)
    throw RuntimeError{ErrorKind::Limit, Value::nil(),
                       "a translation and the code that it runs may nest at most " +
                           std::to_string(mostEvaluations) + " deep"};
  const std::size_t culprit = held.size();
  const auto comeBack = llvm::make_scope_exit([&, outer = point, barrier = log.barrier()] {
    point = outer;
    log.setBarrier(barrier);
    held.resize(culprit);
    --evaluations_;
  });
  ++evaluations_;
  held.push_back(Value::nil());
  begin(*evaluator_, form);
  if (seen.frame)
    scope::inherit(runtime.heap, point.frame, seen);
  Ending ending{};
  try {
    ending = runToEnd();
  } catch (RuntimeError& error) {
    // An error in a cleanup takes the place of the first.
    const auto keep = [&](RuntimeError& latest) {
      if (inspect)
        inspect(latest);
      error = latest;
      held[culprit] = error.culprit;
    };
    keep(error);
    if (const std::exception_ptr other = windUp(allowsCleanups(error.kind), keep))
      std::rethrow_exception(other);
    error.culprit = held[culprit];
    throw;
  } catch (const Interrupted&) {
    windUp(false, {});
    throw;
  }
  if (ending.failed)
    throw RuntimeError{ErrorKind::BadArgument, ending.value,
                       seen.frame ? "the form has failed, with the message {}"
                                  : "code that a translation ran has failed, with the message {}"};
  return ending.value;
}

/// The driver's frame goes above whatever is running, but has no caller.
void Machine::begin(const Unit& driver, Value argument) {
  const Frame frame =
      place(driver, point.frame ? &point.frame[point.frame.unit().frameEnd] : stack.base());
  frame.begin(driver, nullptr, Frame());
  frame[-1] = argument;
  point = {driver.entry, frame};
}

Machine::Ending Machine::runToEnd() {
  for (;;) {
    try {
      return interpret(*this);
    } catch (const RuntimeError& error) {
      // A long list may fit once the garbage is gone, and building one can simply start again.
      if (error.kind == ErrorKind::Limit && point.pc->op == Op::Splice &&
          runtime.budget.mayFreeEnough())
        continue;
      if (!recover(error))
        throw;
    }
  }
}

/// Hands an error to the nearest CATCH, if there is one.
bool Machine::recover(const RuntimeError& error) {
  if (error.kind == ErrorKind::Halt)
    return false;
  const Enclosing call = Enclosing::nearestCall(point);
  Enclosing place(point);
  while (place && place->kind != Site::Kind::Catch)
    place.next();

  // Built of cells, since there may be no memory to demand.
  lastError = Value::nil();
  for (const Value part : {call ? Value::name(call.name()) : Value::nil(), error.culprit,
                           Value::small(static_cast<int>(error.kind))})
    lastError = lists::prepend(runtime.heap, part, lastError);
  if (!place)
    return false;
  if (error.kind == ErrorKind::Limit && runtime.budget.collectionDue())
    runtime.budget.reprieve();
  jumpTo(place, place->onTrue, lastError);
  return true;
}

void Machine::abandon(bool runsCleanups, const Inspector& onError) {
  if (runtime.hasCleanups && point.frame)
    windUp(runsCleanups, onError);
  forks.cutTo(0);
  tabling->dropCutEvaluations();
  log.setBarrier(nullptr);
  log.dropTo(0);
  point = {};
  try {
    collect(); // The next expression may need the memory that this one ran out of.
  } catch (const RuntimeError&) {
    // It is still short, and that expression will be told so.
  }
}

void Machine::interrupt() {
  interrupted_ = true;
  runtime.budget.askAttention();
}

void Machine::throwIfInterrupted() {
  if (interrupted_.load(std::memory_order_relaxed) && interrupted_.exchange(false))
    throw Interrupted{};
}

void Machine::askProgress() {
  progressAsked_ = true;
  runtime.budget.askAttention();
}

void Machine::limitSteps(std::uint64_t count) {
  stepsLeft_ = count == 0 ? 0 : count + 1;
  runtime.budget.askAttention();
}

void Machine::attend() {
  runtime.budget.gaveAttention();
  if (stepsLeft_ != 0) {
    runtime.budget.askAttention(); // So that every safe point comes here to be counted.
    if (stepsLeft_ == 1)
      throw RuntimeError{ErrorKind::Halt, Value::nil(), "the code has run for too many steps"};
    --stepsLeft_;
  }
  throwIfInterrupted();
  if (progressAsked_.exchange(false) && host.progress)
    host.progress();
  if (runtime.budget.collectionDue()) {
    collect();
    if (store)
      store->expectRoom();
  }
}

Value Machine::fail(Value failureMessage) {
  message = failureMessage;
  ++statistics.failures;
  if (runtime.tracing)
    traceFailure(*this);
  if (watcher != nullptr) [[unlikely]]
    resumeWatched(Event::Failing, Event::Resumed);
  else
    point = forks.resume();
  return Value::diverted();
}

void Machine::backtrack() {
  if (watcher != nullptr) [[unlikely]]
    resumeWatched(Event::Backtracking, Event::Backtracked);
  else
    point = forks.resume();
}

[[gnu::noinline]] void Machine::resumeWatched(Event before, Event after) {
  watcher->on(before);
  point = forks.resume();
  watcher->on(after);
}

Global& Machine::constantNamed(Value name) {
  Global& global = runtime.globals[expectIdentifier(name)];
  if (global.isProcedure())
    runtime.code.redefine(global, std::nullopt);
  return global;
}

void Machine::commit(const Value* mark) {
  forks.cutTo(mark[0].length());
  log.setBarrier(mark[1].asPointer<Value>());
  log.dropTo(mark[0].address());
}

Value Machine::readLinked(Register reg) {
  const Value value = links.resolve(point.frame[reg]);
  if (value.isLink())
    scope::throwNoValue(point.frame.unit().variableNames[-reg - 1]);
  return value;
}

} // namespace plener
