#include "engine/debug/open_forks.h"

#include "engine/builtins/internal.h"
#include "engine/machine/goals.h"
#include "engine/values/lists.h"

namespace plener::debug {
namespace {

void addLeft(OpenFork& fork, OpenFork::Kind kind, const auto& values) {
  fork.kind = kind;
  for (const Value each : values)
    fork.left.push_back({each});
}

std::vector<Value> assertionsLeft(Runtime& runtime, const Value* state, const CallPattern& keys) {
  std::vector<Value> assertions;
  for (const AssertionId id : runtime.database.following(
           {state[0].address(), static_cast<std::uint64_t>(state[1].asSmall())}))
    if (const Value list = runtime.database[id].list;
        mayMatch(runtime.heap, keys.term.value, list, false))
      assertions.push_back(list);
  return assertions;
}

/// Asks a copy of the goal for all its names.
std::vector<Value> theoremsLeft(Runtime& runtime, const Value* state, const CallPattern& pattern) {
  std::array<Value, goal::size> copy;
  std::copy_n(state, goal::size, copy.begin());
  Goal goal(runtime, copy.data());
  std::vector<Value> names;
  while (const auto candidate = goal.next(pattern.theoremType))
    if (std::find(names.begin(), names.end(), candidate->name) == names.end())
      names.push_back(candidate->name);
  return names;
}

/// For a fork that some form's own code has made: what the form has after the part now running.
void addFormsLeft(Runtime& runtime, OpenFork& fork) {
  const Enclosing call = Enclosing::nearestCall(fork.made);
  const Builtin* builtin = call ? runtime.globals[call.name()].function : nullptr;
  if (builtin == nullptr)
    return;
  const std::vector<Expression> parts = runtime.literals.elements(call->form.value);
  if (builtin->id == BuiltinId::Goal)
    return addLeft(fork, OpenFork::Kind::Theorems,
                   candidateTheorems(runtime, words::conseq, parts[1].value, true));

  const Unit& unit = fork.made.frame.unit();
  std::size_t tried = builtin->id == BuiltinId::Fp ? 2 : 1;
  for (const Instruction* pc = &unit.code[call->start]; pc <= fork.made.pc; ++pc)
    tried += pc->op == Op::Fork && unit.positionOf(pc).site == fork.made.position().site ? 1 : 0;
  const bool hasAlternatives =
      builtin->id == BuiltinId::Alt || builtin->id == BuiltinId::Fp || builtin->id == BuiltinId::If;
  if (hasAlternatives && tried < parts.size()) {
    fork.kind = OpenFork::Kind::Forms;
    fork.left.assign(parts.begin() + static_cast<std::ptrdiff_t>(tried), parts.end());
  }
}

OpenFork describe(Runtime& runtime, Point resume, const Value* temporaries, Value name) {
  const Instruction& next = *resume.pc;
  const auto saved = [&](Register reg) { return temporaries + (reg - firstTemporary); };
  OpenFork open{OpenFork::Kind::Ending, originOfFork(resume), name};
  switch (next.op) {
  case Op::Among:
    addLeft(open, OpenFork::Kind::Elements, lists::Elements(runtime.heap, *saved(next.c)));
    break;
  case Op::NextAnswer:
    if (saved(next.c)->isList())
      addLeft(open, OpenFork::Kind::Answers, lists::Elements(runtime.heap, *saved(next.c)));
    break;
  case Op::Search:
    addLeft(open, OpenFork::Kind::Assertions,
            assertionsLeft(runtime, saved(next.a), *next.pattern));
    break;
  case Op::NextTheorem:
    addLeft(open, OpenFork::Kind::Theorems,
            theoremsLeft(runtime, &resume.frame[next.a], *next.pattern));
    break;
  case Op::Complete: break;
  default: addFormsLeft(runtime, open);
  }
  return open;
}

} // namespace

bool isProgramsOwn(const Forks::Fork& fork) {
  return fork.name != topLevelForkName;
}

Point originOfFork(Point resume) {
  for (const Instruction& each : resume.frame.unit().code)
    if (each.op == Op::Fork && each.target() == resume.pc)
      return {&each, resume.frame};
  return resume;
}

OpenFork openFork(Machine& machine, std::uint32_t number) {
  const Forks::Fork& fork = machine.forks.all()[number];
  return describe(machine.runtime, fork.resume, fork.savedTop, fork.name);
}

OpenFork resumedFork(Machine& machine) {
  return describe(machine.runtime, machine.point, &machine.point.frame[firstTemporary],
                  Value::nil());
}

} // namespace plener::debug
