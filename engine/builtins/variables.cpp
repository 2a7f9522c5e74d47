// Variables found by name, constants and definitions (§1.9, §1.10, §1.12, §1.14).

#include "engine/builtins/table.h"
#include "engine/machine/closures.h"
#include "engine/machine/scope.h"
#include "engine/values/chains.h"
#include "engine/values/numbers.h"

namespace plener {
namespace {

Value& variableNamed(Machine& machine, Value name) {
  Value* variable = scope::find(machine.runtime.heap, machine.point, expectIdentifier(name));
  if (variable == nullptr)
    scope::throwUndeclared(name.symbol());
  return *variable;
}

Value valueOf(Machine& machine, Value variable, Value name) {
  const Value value = machine.links.resolve(variable);
  if (value.isLink())
    scope::throwNoValue(name.symbol());
  return value;
}

template <Undoable undoable>
Value store(Machine& machine, Value& variable, Value value) {
  if constexpr (undoable == Undoable::Yes)
    machine.log.assign(variable, value);
  else
    machine.links.assignPermanently(variable, value);
  return value;
}

template <Undoable undoable>
Value set(Machine& machine, Arguments arguments) {
  return store<undoable>(machine, variableNamed(machine, arguments[0]), arguments[1]);
}

template <Undoable undoable, int amount>
Value step(Machine& machine, Arguments arguments) {
  Value& variable = variableNamed(machine, arguments[0]);
  const Value old = valueOf(machine, variable, arguments[0]);
  return store<undoable>(machine, variable,
                         numbers::add(machine.runtime.heap, old, Value::small(amount)));
}

template <Undoable undoable>
Value takeFirst(Machine& machine, Arguments arguments) {
  Value& element = variableNamed(machine, arguments[0]);
  Value& source = variableNamed(machine, arguments[1]);
  const Value list = valueOf(machine, source, arguments[1]);
  if (list.isList() ? list.length() == 0 : !list.isPair())
    return words::t;
  const Heap& heap = machine.runtime.heap;
  const Value rest = list.isPair() ? chains::rest(heap, list) : lists::rest(heap, list);
  store<undoable>(machine, element, heap[list.address()]);
  store<undoable>(machine, source, rest);
  return Value::nil();
}

template <Undoable undoable>
Value setConstant(Machine& machine, Arguments arguments) {
  Global& global = machine.constantNamed(arguments[0]);
  if constexpr (undoable == Undoable::Yes)
    machine.log.recordConstant(global);
  return global.constant = arguments[1];
}

Value define(Machine& machine, Arguments arguments) {
  Runtime& runtime = machine.runtime;
  Global& global = runtime.globals[expectIdentifier(arguments[0])];
  Procedure procedure = Procedure::parse(runtime.heap, arguments[1]);
  PropertyList properties;
  if (arguments.size() == 3) {
    if (procedure.kind != Procedure::Kind::Theorem)
      throw RuntimeError{ErrorKind::ArgumentCount, arguments[2],
                         "only a theorem is defined with a property list, such as {}"};
    properties = PropertyList::parse(runtime.heap, arguments[2]);
  }
  runtime.code.redefine(global, std::move(procedure));
  global.theoremProperties = std::move(properties);
  return arguments[0];
}

Value attach(Machine& machine, Arguments arguments) {
  Global& global = machine.runtime.globals[expectIdentifier(arguments[0])];
  const Value closure = arguments[1];
  std::optional<Procedure> procedure;
  if (!closure.isNil()) {
    closures::expect(closure);
    procedure = {.definition = Value::nil(), .attached = true};
  }
  machine.runtime.code.redefine(global, std::move(procedure));
  return global.closure = closure;
}

Value valueOfConstant(Machine& machine, Arguments arguments) {
  const Global& global = machine.runtime.globals[expectIdentifier(arguments[0])];
  if (global.constant == Value::unassigned())
    throwUnknownConstant(global.name);
  return global.constant;
}

} // namespace

void addVariableNatives(NativeTable& table) {
  table[BuiltinId::Set] = set<Undoable::Yes>;
  table[BuiltinId::Pset] = set<Undoable::No>;
  table[BuiltinId::Add1] = step<Undoable::Yes, 1>;
  table[BuiltinId::Padd1] = step<Undoable::No, 1>;
  table[BuiltinId::Sub1] = step<Undoable::Yes, -1>;
  table[BuiltinId::Psub1] = step<Undoable::No, -1>;
  table[BuiltinId::Fin] = takeFirst<Undoable::Yes>;
  table[BuiltinId::Pfin] = takeFirst<Undoable::No>;
  table[BuiltinId::Cset] = setConstant<Undoable::Yes>;
  table[BuiltinId::Pcset] = setConstant<Undoable::No>;
  table[BuiltinId::Define] = define;
  table[BuiltinId::Attach] = attach;
  table[BuiltinId::Constant] = valueOfConstant;
  table[BuiltinId::Closure] = [](Machine& machine, Arguments arguments) {
    return closures::make(machine.runtime, arguments[0], arguments.subspan(1));
  };
  table[BuiltinId::Defined] = [](Machine& machine, Arguments arguments) {
    const Global& global = machine.runtime.globals[expectIdentifier(arguments[0])];
    return truth(global.procedure || global.constant != Value::unassigned());
  };
  table[BuiltinId::Bound] = [](Machine& machine, Arguments arguments) {
    const SymbolId name = expectIdentifier(arguments[0]);
    return truth(scope::find(machine.runtime.heap, machine.point, name) != nullptr);
  };
  table[BuiltinId::Hasval] = [](Machine& machine, Arguments arguments) {
    return truth(!machine.links.resolve(variableNamed(machine, arguments[0])).isLink());
  };
  table[BuiltinId::Unassign] = [](Machine& machine, Arguments arguments) {
    machine.log.assign(variableNamed(machine, arguments[0]), Value::unassigned());
    return arguments[0];
  };
  table[BuiltinId::Value] = [](Machine& machine, Arguments arguments) {
    return valueOf(machine, variableNamed(machine, arguments[0]), arguments[0]);
  };
}

} // namespace plener
