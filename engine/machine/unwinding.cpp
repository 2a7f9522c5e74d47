// Leaving sites, and the cleanups on the way.
//
// An exit that meets a #FINALLY is put in that site's temporaries, and the run goes to the cleanup,
// whose last instruction takes the exit further. So a cleanup is ordinary code on the usual stacks.

#include "engine/besm6/store.h"
#include "engine/machine/machine.h"
#include "engine/tabling/tabling.h"
#include "engine/values/lists.h"

namespace plener {

struct Machine::Exit {
  Frame frame;
  SiteId site;
  Label label;
  Value value;
};

Value Machine::jumpTo(const Enclosing& place, Label target, Value value) {
  if (runtime.hasCleanups)
    unwind({place.frame(), place.site(), target, value}, true);
  else
    land(place, target, value);
  return Value::diverted();
}

void Machine::land(const Enclosing& place, Label target, Value value) {
  if (place.callee() && forks.protects(place.callee()))
    forks.save(place.frame(), place.callee().callersTemporariesEnd());
  point = {&place.frame().unit().code[target], place.frame()};
  if (place->kind == Site::Kind::Catch) {
    lastError = value; // A cleanup may have caught another since.
    if (lists::first(runtime.heap, value) == Value::small(static_cast<int>(ErrorKind::Limit))) {
      runtime.budget.endReprieve();
      if (store)
        store->endReprieve();
    }
  } else if (place->result != noRegister && value != Value::diverted()) {
    place.frame()[place->result] = value;
  }
}

void Machine::unwind(const Exit& exit, bool runsCleanups) {
  Enclosing place(point);
  for (; place.site() != exit.site || place.frame().header() != exit.frame.header(); place.next()) {
    Value* state = &place.frame()[place->subject];
    if (place->kind == Site::Kind::Rebind) {
      restore(state);
    } else if (place->kind == Site::Kind::Tabled) {
      tabling->leave(place.frame());
    } else if (place->kind == Site::Kind::Finally && runsCleanups) {
      land(place, place->onTrue, Value::diverted());
      state[pending::frame] = Value::pointer(exit.frame.header());
      state[pending::site] = Value::small(exit.site);
      state[pending::label] = Value::small(exit.label);
      state[pending::value] = exit.value;
      return;
    }
  }
  land(place, exit.label, exit.value);
}

void Machine::proceed(const Value* state) {
  unwind({Frame(state[pending::frame].asPointer<Value>()),
          static_cast<SiteId>(state[pending::site].asSmall()),
          static_cast<Label>(state[pending::label].asSmall()), state[pending::value]},
         true);
}

/// Takes a run that has been broken off to its driver's end. Gives whatever, other than an error,
/// has broken off a cleanup in turn.
std::exception_ptr Machine::windUp(bool runsCleanups, const Inspector& onError) {
  std::exception_ptr other;
  for (;;) {
    std::optional<Enclosing> outermost;
    for (Enclosing place(point); place; place.next())
      if (place->kind == Site::Kind::TopLevel)
        outermost = place;
    if (!outermost)
      return other;
    try {
      unwind({outermost->frame(), outermost->site(), (*outermost)->onTrue, Value::nil()},
             runsCleanups);
      runToEnd();
      return other;
    } catch (RuntimeError& error) {
      if (!runsCleanups)
        return other;
      onError(error);
      runsCleanups = allowsCleanups(error.kind);
    } catch (...) {
      other = std::current_exception();
      if (!std::exchange(runsCleanups, false))
        return other;
    }
  }
}

void Machine::rebind(Value* state, Value value) {
  Global& global = constantNamed(state[rebinding::name]);
  state[rebinding::old] = global.constant;
  state[rebinding::mark] = Value::make(Value::Tag::Mark, log.height(), forks.count());
  log.recordConstant(global);
  global.constant = value;
}

void Machine::restore(const Value* state) {
  Global& global = runtime.globals[state[rebinding::name].symbol()];
  if (global.isProcedure())
    return;
  // Only a fork that was made within can take the run back to the inner value.
  if (const Value mark = state[rebinding::mark]; forks.count() > mark.length())
    log.recordConstant(global);
  else
    log.retractConstant(global, mark.address());
  global.constant = state[rebinding::old];
}

} // namespace plener
