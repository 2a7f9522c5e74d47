#include "engine/machine/machine.h"

#include "engine/compiler/compile.h"
#include "engine/machine/scope.h"
#include "engine/machine/tracer.h"
#include "engine/values/lists.h"

namespace plener {

Machine::Machine(const EngineOptions& options, std::size_t memoryLimit, Host& host)
    : runtime(memoryLimit, options.collectConstantly), host(host),
      files(runtime, options, host, [this] { throwIfInterrupted(); }), randomState(options.seed),
      driver_(&compileDriver(runtime)) {
  runtime.tracing = options.trace;
}

Machine::Ending Machine::run(Location expression) {
  point = {};
  const Frame frame = place(*driver_, stack.base());
  frame.begin(*driver_, nullptr, Frame());
  frame[-1] = Value::small(expression);
  point = {driver_->entry, frame};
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
  const Enclosing call = Enclosing::nearestCall(point);
  Enclosing place(point);
  while (place && place->kind != Site::Kind::Catch)
    place.next();

  // Built of cells, since there may be no memory to demand.
  lastError = Value::nil();
  for (const Value part : {call ? Value::name(call.name()) : Value::nil(), error.culprit,
                           Value::small(static_cast<int>(error.kind))})
    lastError = lists::prepend(runtime.heap, part, lastError);
  if (place)
    jumpTo(place, place->onTrue);
  return static_cast<bool>(place);
}

void Machine::abandon() {
  forks.cutTo(0);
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

void Machine::attend() {
  runtime.budget.gaveAttention();
  throwIfInterrupted();
  if (runtime.budget.collectionDue())
    collect();
}

Value Machine::fail(Value failureMessage) {
  message = failureMessage;
  ++statistics.failures;
  if (runtime.tracing)
    traceFailure(*this);
  backtrack();
  return Value::diverted();
}

void Machine::backtrack() {
  point = forks.resume();
}

Value Machine::jumpTo(const Enclosing& place, Label target) {
  if (place.callee() && forks.protects(place.callee()))
    forks.save(place.frame(), place.callee().callersTemporariesEnd());
  point = {&place.frame().unit().code[target], place.frame()};
  return Value::diverted();
}

Value Machine::leave(const Enclosing& place, Value value) {
  jumpTo(place, value.isNil() ? place->onFalse : place->onTrue);
  if (place->result != noRegister)
    place.frame()[place->result] = value;
  return Value::diverted();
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
