// What a theorem can learn and change of the call that is running it (§5.5).

#include "engine/builtins/table.h"
#include "engine/machine/goals.h"
#include "engine/machine/terms.h"
#include "engine/values/compare.h"

namespace plener {
namespace {

/// A tabled procedure works for all its callers, and so sees the goal of none.
std::optional<Enclosing> nearestGoal(Machine& machine) {
  for (Enclosing place(machine.point); place && place->kind != Site::Kind::Tabled; place.next())
    if (place->kind == Site::Kind::Goal)
      return place;
  return std::nullopt;
}

Goal stateOf(Machine& machine, const Enclosing& goal) {
  return {machine.runtime, &goal.frame()[goal->subject]};
}

Value getPossibilities(Machine& machine, Arguments /*arguments*/) {
  const auto goal = nearestGoal(machine);
  if (!goal)
    return failAs(machine, BuiltinId::Getposs);
  return (*goal)->isApply() ? Value::nil() : stateOf(machine, *goal).possibilities();
}

Value getRecommendation(Machine& machine, Arguments /*arguments*/) {
  const auto goal = nearestGoal(machine);
  if (!goal)
    return failAs(machine, BuiltinId::Getrec);
  return (*goal)->isApply() ? goal->frame()[(*goal)->subject]
                            : stateOf(machine, *goal).recommendation();
}

Value putRecommendation(Machine& machine, Arguments arguments) {
  const auto goal = nearestGoal(machine);
  if (!goal || (*goal)->isApply())
    return failAs(machine, BuiltinId::Putrec);
  if (goal->frame()[(*goal)->mark].isNil())
    throw RuntimeError{
        ErrorKind::Tabling, arguments[0],
        "PUTREC cannot change a call of theorems that a tabled recursion goes through"};
  stateOf(machine, *goal).recommend(arguments[0]);
  return arguments[0];
}

Value unique(Machine& machine, Arguments /*arguments*/) {
  std::optional<Value> latest;
  Value type;
  for (Frame frame = machine.point.frame; frame.caller() && !frame.unit().isTabled;
       frame = frame.caller()) {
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
