// The property lists of identifiers (§1.17), assertions (§4.5) and theorems (§5.5).

#include "engine/builtins/table.h"

namespace plener {
namespace {

using Kind = PropertyOwner::Kind;

/// Nothing if there is no such assertion or theorem.
template <Kind kind>
std::optional<PropertyOwner> ownerOf(Runtime& runtime, Value value) {
  if constexpr (kind == Kind::Assertion) {
    const AssertionId id = runtime.database.find(expectAssertion(runtime.heap, value));
    return id != 0 ? std::optional(PropertyOwner{kind, id}) : std::nullopt;
  }
  const SymbolId name = expectIdentifier(value);
  if (kind == Kind::Theorem && !runtime.globals[name].isTheorem())
    return std::nullopt;
  return PropertyOwner{kind, name};
}

template <BuiltinId id, Kind kind>
Value get(Machine& machine, Arguments arguments) {
  const auto owner = ownerOf<kind>(machine.runtime, arguments[0]);
  if (!owner)
    return failAs(machine, id);
  const PropertyList& properties = owner->properties(machine.runtime);
  return arguments.size() == 1 ? properties.toList(machine.runtime.heap)
                               : properties.find(expectIdentifier(arguments[1])).value;
}

template <BuiltinId id, Kind kind, Undoable undoable>
Value put(Machine& machine, Arguments arguments) {
  const auto owner = ownerOf<kind>(machine.runtime, arguments[0]);
  const SymbolId name = expectIdentifier(arguments[1]);
  if (!owner)
    return failAs(machine, id);
  if constexpr (undoable == Undoable::Yes)
    machine.log.recordProperty(*owner, name);
  PropertyList& properties = owner->properties(machine.runtime);
  const std::size_t before = properties.bytes();
  properties.put(name, arguments[2]);
  owner->noteSet(machine.runtime);
  if constexpr (kind == Kind::Assertion)
    machine.runtime.database.noteChange();
  machine.runtime.budget.charge(std::max(properties.bytes(), before) - before);
  return arguments[2];
}

Value replaceAll(Machine& machine, Arguments arguments) {
  PropertyList& properties = machine.runtime.globals[expectIdentifier(arguments[0])].properties;
  properties = PropertyList::parse(machine.runtime.heap, arguments[1]);
  machine.runtime.budget.charge(properties.bytes());
  PropertyOwner{Kind::Identifier, arguments[0].symbol()}.noteSet(machine.runtime);
  return arguments[1];
}

} // namespace

Value natives::propertyOfFound(Machine& machine, Arguments arguments) {
  const Assertion& assertion = machine.runtime.database[arguments[0].address()];
  return assertion.properties.find(expectIdentifier(arguments[1])).value;
}

void addPropertyNatives(NativeTable& table) {
  using Id = BuiltinId;
  table[Id::Plist] = replaceAll;
  table[Id::Get] = get<Id::Get, Kind::Identifier>;
  table[Id::Geta] = get<Id::Geta, Kind::Assertion>;
  table[Id::Geth] = get<Id::Geth, Kind::Theorem>;
  table[Id::Put] = put<Id::Put, Kind::Identifier, Undoable::Yes>;
  table[Id::Pput] = put<Id::Pput, Kind::Identifier, Undoable::No>;
  table[Id::Puta] = put<Id::Puta, Kind::Assertion, Undoable::Yes>;
  table[Id::Pputa] = put<Id::Pputa, Kind::Assertion, Undoable::No>;
  table[Id::Puth] = put<Id::Puth, Kind::Theorem, Undoable::Yes>;
  table[Id::Pputh] = put<Id::Pputh, Kind::Theorem, Undoable::No>;
}

} // namespace plener
