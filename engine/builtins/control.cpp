// Leaving procedures that are found at run time (§1.9, §1.16, §3.6), failing (§3.2, §3.7), and the
// extensions that throw, raise errors and give several values.

#include "engine/builtins/table.h"
#include "engine/tabling/tabling.h"
#include "engine/values/chains.h"
#include "engine/values/compare.h"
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

/// Unlike the end of a form, an exit may remove the fork of a tabled call that is still at work.
void cutTo(Machine& machine, std::uint32_t count) {
  machine.forks.cutTo(count);
  machine.tabling->dropCutEvaluations();
}

/// The procedure that EXIT and its kin name, or the top level if it is not running. Leaving a form
/// for a matcher removes the form's forks, as its ordinary end would (§3.9). Leaving a tabled
/// function from within its body gives its table an answer.
Enclosing exitTarget(Machine& machine, Arguments arguments) {
  std::int64_t skip =
      arguments.size() > 2 ? numbers::toCount(machine.runtime.heap, arguments[2]) : 0;
  if (skip < 0)
    throwWrongArgument(ErrorKind::BadArgument, arguments[2], "a count that is not negative");
  std::uint32_t forksBeforeMatch = machine.forks.count();
  Enclosing place = aroundThisCall(machine);
  Enclosing inner = place;
  for (; place->kind != Site::Kind::TopLevel; inner = place, place.next()) {
    if (place->kind == Site::Kind::Guard)
      forksBeforeMatch = static_cast<std::uint32_t>(place.frame()[place->mark].asSmall());
    else if (place.name() != noSymbol && Value::name(place.name()) == arguments[1] && skip-- == 0)
      break;
  }
  if (place->kind == Site::Kind::Pattern)
    cutTo(machine, forksBeforeMatch);
  return inner->kind == Site::Kind::Tabled ? inner : place;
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
  if (mark->isNil())
    throw RuntimeError{ErrorKind::Tabling, arguments[1],
                       "{procedure} cannot leave {}, since a tabled recursion goes through it"};
  cutTo(machine, mark->length());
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
  machine.tabling->dropCutEvaluations();
  return machine.fail(arguments[0]);
}

Value throwToTrap(Machine& machine, Arguments arguments) {
  for (Enclosing place(machine.point); place; place.next())
    if (place->kind == Site::Kind::Trap &&
        identical(machine.runtime.heap, place.frame()[place->subject], arguments[0]))
      return machine.leave(place, arguments[1]);
  throw RuntimeError{ErrorKind::NoBlock, arguments[0], "nothing is waiting for a throw to {}"};
}

Value firstOrNil(const Heap& heap, Value list) {
  return list.isNil() ? list : heap[list.address()];
}

/// Follows the value from frame to frame, for as long as each would only hand it on.
Value giveValues(Machine& machine, Arguments arguments) {
  const Value list = arguments[0];
  if (!list.isPair() && !list.isRoundList())
    throwNotRoundList(list);
  Frame frame = machine.point.frame;
  Register values = frame.unit().sites[machine.point.position().site].values;
  for (; values == toCaller; frame = frame.caller()) {
    const SiteId replaced = frame.unit().replacedSite;
    values =
        frame.caller().unit().sites[replaced != noSite ? replaced : frame.siteInCaller()].values;
  }
  if (values != noRegister)
    frame[values] = expectList(machine.runtime.heap, list);
  return firstOrNil(machine.runtime.heap, list);
}

Value checkArity(Machine& machine, Arguments arguments) {
  const std::size_t given = chains::length(machine.runtime.heap, arguments[0]);
  const std::size_t fewest = expectBelow(arguments[1], Value::maxLength, "a count");
  const std::size_t most =
      arguments[2].isNil() ? Builtin::many : expectBelow(arguments[2], Value::maxLength, "a count");
  if (given < fewest || given > most)
    throw RuntimeError{ErrorKind::OwnArgumentCount, arguments[0],
                       describeArgumentCount("{procedure}", fewest, most, given)};
  return arguments[0];
}

template <ErrorKind alone, ErrorKind withCulprit>
Value raise(Machine& machine, Arguments arguments) {
  std::string text = expectText(machine.runtime.heap, arguments[0]);
  if (arguments.size() == 1)
    throw RuntimeError{alone, arguments[0], "", std::move(text)};
  throw RuntimeError{withCulprit, arguments[1], std::move(text)};
}

} // namespace

Value natives::gathered(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  // What a #VALUES has left is stale if something else gave the value in the end.
  const Value left = arguments[0];
  return left.isList() && firstOrNil(heap, left) == arguments[1]
             ? left
             : lists::prepend(heap, arguments[1], Value::nil());
}

Value natives::expectForkName(Machine& /*machine*/, Arguments arguments) {
  if (!arguments[0].isAtom())
    throwWrongArgument(ErrorKind::BadArgument, arguments[0], "an atom as the name of a fork");
  return arguments[0];
}

Value natives::findMode(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const Value mode = chains::asList(heap, arguments[0]);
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
  table[BuiltinId::Throw] = throwToTrap;
  table[BuiltinId::Values] = giveValues;
  table[BuiltinId::Arity] = checkArity;
  table[BuiltinId::Error] = raise<ErrorKind::Program, ErrorKind::BadArgument>;
  table[BuiltinId::Halt] = raise<ErrorKind::Halt, ErrorKind::Halt>;
  table[BuiltinId::Fail] = failToNamedFork;
  table[BuiltinId::Errinf] = [](Machine& machine, Arguments) { return machine.lastError; };
  table[BuiltinId::Mess] = [](Machine& machine, Arguments) { return machine.message; };
}

} // namespace plener
