// Leaving procedures that are found at run time (§1.9, §1.16, §3.6), and failing (§3.2, §3.7).

#include "engine/builtins/table.h"
#include "engine/values/compare.h"
#include "engine/values/lists.h"
#include "engine/values/numbers.h"

namespace plener {
namespace {

/// The sites around the running built-in's own call.
Enclosing aroundThisCall(Machine& machine) {
  Enclosing place(machine.point);
  place.next();
  return place;
}

/// The nearest block that has the label, or any if it is noSymbol; otherwise the top level.
Enclosing findBlock(Machine& machine, SymbolId label) {
  Enclosing place(machine.point);
  while (
      place->kind != Site::Kind::TopLevel &&
      !(place->kind == Site::Kind::Block && (label == noSymbol || place->find(label) != nullptr)))
    place.next();
  return place;
}

Value go(Machine& machine, Arguments arguments) {
  const SymbolId label = expectIdentifier(arguments[0]);
  const Enclosing block = findBlock(machine, label);
  if (block->kind != Site::Kind::Block)
    throw RuntimeError{ErrorKind::NoBlock, arguments[0], "no running block has a label {}"};
  return machine.jumpTo(block, block->find(label)->place);
}

Value returnFromBlock(Machine& machine, Arguments arguments) {
  const Enclosing block = findBlock(machine, noSymbol);
  if (block->kind != Site::Kind::Block)
    throw RuntimeError{ErrorKind::NoBlock, arguments[0], "RETURN is not inside any block"};
  return machine.leave(block, arguments[0]);
}

/// The procedure that EXIT and its kin name, or the top level if it is not running. Leaving a form
/// for a matcher removes the form's forks, as its ordinary end would (§3.9).
Enclosing exitTarget(Machine& machine, Arguments arguments) {
  std::int64_t skip =
      arguments.size() > 2 ? numbers::toCount(machine.runtime.heap, arguments[2]) : 0;
  if (skip < 0)
    throwWrongArgument(ErrorKind::BadArgument, arguments[2], "a count that is not negative");
  std::uint32_t forksBeforeMatch = machine.forks.count();
  Enclosing place = aroundThisCall(machine);
  for (; place->kind != Site::Kind::TopLevel; place.next()) {
    if (place->kind == Site::Kind::Guard)
      forksBeforeMatch = static_cast<std::uint32_t>(place.frame()[place->mark].asSmall());
    else if (place.name() != noSymbol && Value::name(place.name()) == arguments[1] && skip-- == 0)
      break;
  }
  if (place->kind == Site::Kind::Pattern)
    machine.forks.cutTo(forksBeforeMatch);
  return place;
}

template <BuiltinId id>
Value exitWithControl(Machine& machine, Arguments arguments) {
  const Value value = arguments[0];
  const Enclosing target = exitTarget(machine, arguments);
  if (target->mark == noRegister)
    throw RuntimeError{
        ErrorKind::BadArgument, arguments[1],
        "{procedure} cannot leave {}, which was running before this text was loaded"};
  const Value* mark = &target.frame()[target->mark];
  machine.forks.cutTo(mark->length());
  if constexpr (id == BuiltinId::Failex)
    return machine.fail(value);
  if constexpr (id == BuiltinId::Permex)
    machine.commit(mark);
  if constexpr (id == BuiltinId::Tempex)
    machine.undoTo(*mark);
  return machine.leave(target, value);
}

Value track(Machine& machine, Arguments /*arguments*/) {
  std::vector<Value> names;
  for (Enclosing place = aroundThisCall(machine); place; place.next())
    if (place.name() != noSymbol)
      names.push_back(Value::name(place.name()));
  return lists::make(machine.runtime.heap, names);
}

Value failToNamedFork(Machine& machine, Arguments arguments) {
  const Value name = natives::expectForkName(machine, arguments.subspan(1));
  const std::span<Forks::Fork> forks = machine.forks.all();
  const auto found = std::find_if(forks.rbegin(), forks.rend(), [&](const Forks::Fork& fork) {
    return fork.name == topLevelForkName || equal(machine.runtime.heap, fork.name, name);
  });
  machine.forks.abandonTo(static_cast<std::uint32_t>(forks.rend() - found));
  return machine.fail(arguments[0]);
}

} // namespace

Value natives::expectForkName(Machine& /*machine*/, Arguments arguments) {
  if (!arguments[0].isAtom())
    throwWrongArgument(ErrorKind::BadArgument, arguments[0], "an atom as the name of a fork");
  return arguments[0];
}

Value natives::findMode(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const Value mode = arguments[0];
  const auto limit = [&](Value part) {
    if (part == words::all)
      return Value::small(Value::maxSmall);
    if (!part.isNumber() || numbers::toCount(heap, part) < 0)
      throwWrongArgument(ErrorKind::BadArgument, mode, "ALL, a count or (count min max)");
    return Value::small(numbers::toCount(heap, part));
  };
  if (!mode.isRoundList(3))
    return lists::make(
        heap,
        std::array{limit(mode), mode == words::all ? Value::small(0) : limit(mode), limit(mode)});
  return lists::make(heap,
                     std::array{limit(lists::at(heap, mode, 0)), limit(lists::at(heap, mode, 1)),
                                limit(lists::at(heap, mode, 2))});
}

void addControlNatives(NativeTable& table) {
  table[BuiltinId::Go] = go;
  table[BuiltinId::Return] = returnFromBlock;
  table[BuiltinId::Exit] = [](Machine& machine, Arguments arguments) {
    return machine.leave(exitTarget(machine, arguments), arguments[0]);
  };
  table[BuiltinId::Permex] = exitWithControl<BuiltinId::Permex>;
  table[BuiltinId::Strgex] = exitWithControl<BuiltinId::Strgex>;
  table[BuiltinId::Tempex] = exitWithControl<BuiltinId::Tempex>;
  table[BuiltinId::Failex] = exitWithControl<BuiltinId::Failex>;
  table[BuiltinId::Track] = track;
  table[BuiltinId::Fail] = failToNamedFork;
  table[BuiltinId::Errinf] = [](Machine& machine, Arguments) { return machine.lastError; };
  table[BuiltinId::Mess] = [](Machine& machine, Arguments) { return machine.message; };
}

} // namespace plener
