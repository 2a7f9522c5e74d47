// What a theorem can learn and change of the call that is running it (§5.5).

#include "engine/builtins/table.h"
#include "engine/machine/goals.h"
#include "engine/machine/terms.h"
#include "engine/values/compare.h"

namespace plener {
namespace {

Enclosing nearestGoal(Machine& machine) {
  Enclosing place(machine.point);
  while (place && place->kind != Site::Kind::Goal)
    place.next();
  return place;
}

/// A goal's state is in variables, but the name that APPLY calls is in a temporary.
bool isApply(const Enclosing& goal) {
  return goal->subject >= firstTemporary;
}

Goal stateOf(Machine& machine, const Enclosing& goal) {
  return {machine.runtime, &goal.frame()[goal->subject]};
}

Value getPossibilities(Machine& machine, Arguments /*arguments*/) {
  const Enclosing goal = nearestGoal(machine);
  if (!goal)
    return failAs(machine, BuiltinId::Getposs);
  return isApply(goal) ? Value::nil() : stateOf(machine, goal).possibilities();
}

Value getRecommendation(Machine& machine, Arguments /*arguments*/) {
  const Enclosing goal = nearestGoal(machine);
  if (!goal)
    return failAs(machine, BuiltinId::Getrec);
  return isApply(goal) ? goal.frame()[goal->subject] : stateOf(machine, goal).recommendation();
}

Value putRecommendation(Machine& machine, Arguments arguments) {
  const Enclosing goal = nearestGoal(machine);
  if (!goal || isApply(goal))
    return failAs(machine, BuiltinId::Putrec);
  stateOf(machine, goal).recommend(arguments[0]);
  return arguments[0];
}

Value unique(Machine& machine, Arguments /*arguments*/) {
  std::optional<Value> latest;
  Value type;
  for (Frame frame = machine.point.frame; frame.caller(); frame = frame.caller()) {
    const Value ownType = frame.unit().theoremType;
    if (ownType.isNil() || (latest && ownType != type))
      continue;
    const Value pattern = instantiate(machine, {callOf(frame).term, frame.caller()});
    if (latest && equal(machine.runtime.heap, *latest, pattern))
      return failAs(machine, BuiltinId::Unique);
    latest = latest.value_or(pattern);
    type = ownType;
  }
  return words::t;
}

} // namespace

Value natives::isTheorem(Machine& machine, Arguments arguments) {
  return truth(arguments[0].isIdentifier() &&
               machine.runtime.globals[arguments[0].symbol()].isTheorem());
}

void addTheoremNatives(NativeTable& table) {
  table[BuiltinId::Getposs] = getPossibilities;
  table[BuiltinId::Getrec] = getRecommendation;
  table[BuiltinId::Putrec] = putRecommendation;
  table[BuiltinId::Unique] = unique;
}

} // namespace plener
