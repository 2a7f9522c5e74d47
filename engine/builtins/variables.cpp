// Variables found by name, constants and definitions (§1.9, §1.10, §1.12, §1.14).

#include "engine/builtins/table.h"
#include "engine/machine/closures.h"
#include "engine/machine/scope.h"
#include "engine/tabling/tabling.h"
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
  PropertyOwner{PropertyOwner::Kind::Theorem, global.name}.noteSet(runtime);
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

/// Throws the error unless a call of the theorem can be told by its own variables.
void checkTabledTheorem(Runtime& runtime, Value name, Value definition) {
  Heap& heap = runtime.heap;
  if (lists::first(heap, definition) != words::conseq)
    throw RuntimeError{ErrorKind::BadArgument, name,
                       "{} cannot be tabled: of theorems, only those of the type CONSEQ can"};
  const std::vector<Declaration> own =
      parseDeclarations(heap, lists::at(heap, definition, 1)).value_or(std::vector<Declaration>());
  for (const SymbolId variable : variablesOfPattern(heap, lists::at(heap, definition, 2)))
    if (std::none_of(own.begin(), own.end(),
                     [&](Declaration each) { return each.name == variable; }))
      throw RuntimeError{ErrorKind::BadArgument, name,
                         "{} cannot be tabled: it does not declare its pattern's variable ",
                         std::string(runtime.symbols.spelling(variable))};
}

Value makeTabled(Machine& machine, Arguments arguments) {
  const Value name = arguments[0];
  Global& global = machine.runtime.globals[expectIdentifier(name)];
  const auto refuse = [&](const std::string& reason) {
    return RuntimeError{ErrorKind::BadArgument, name, "{} cannot be tabled: " + reason};
  };
  if (!global.isProcedure())
    throw RuntimeError{ErrorKind::UnknownProcedure, name, "there is no procedure named {}"};
  if (!global.procedure || global.isMatcher())
    throw refuse("it is not a function or a theorem that the program has defined");
  const Procedure& procedure = *global.procedure;
  if (procedure.attached)
    throw refuse("it stands for a closure; table the function that the closure is made of");
  for (const Procedure::Parameter& each : procedure.parameters)
    if (each.starred)
      throw refuse("it takes an argument unevaluated");
  if (global.isTheorem())
    checkTabledTheorem(machine.runtime, name, procedure.definition);
  if (!procedure.directory)
    machine.runtime.globals.makeTabled(global);
  return name;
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
  table[BuiltinId::Tabled] = makeTabled;
  table[BuiltinId::Forget] = [](Machine& machine, Arguments) {
    machine.tabling->forget();
    return Value::nil();
  };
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
