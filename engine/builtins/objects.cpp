// Kinds of value, pairs, records and tables.

#include "engine/builtins/table.h"
#include "engine/values/chains.h"
#include "engine/values/tables.h"
#include "engine/values/types.h"

namespace plener {
namespace {

using Kind = objects::Kind;

Value kindOf(Machine& /*machine*/, Arguments arguments) {
  const types::Set type = types::of(arguments[0]);
  return std::find_if(types::kinds.begin(), types::kinds.end(),
                      [type](const types::Kind& each) { return (each.types & type) != 0; })
      ->name;
}

Value append(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const std::size_t length = chains::length(heap, arguments[0]);
  if (length == 0)
    return arguments[1];
  heap.expectChangeables();
  const Address start = heap.allocateChecked(2 * length);
  Address next = start;
  chains::forEach(heap, arguments[0], [&](Value element) {
    heap[next] = element;
    heap[next + 1] = Value::object(Kind::Pair, next + 2);
    next += 2;
  });
  heap[next - 1] = arguments[1];
  return Value::object(Kind::Pair, start);
}

Value makeRecord(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const Value types = expectList(heap, arguments[0]);
  if (types.length() == 0)
    throwWrongArgument(ErrorKind::BadArgument, types, "at least one type");
  for (const Value type : lists::Elements(heap, types))
    expectIdentifier(type);
  return objects::make(heap, Kind::Record, types, chains::copyToSlice(heap, arguments[1]));
}

Value makeTable(Machine& machine, Arguments arguments) {
  if (arguments[0] != words::eq && arguments[0] != words::eql)
    throwWrongArgument(ErrorKind::BadArgument, arguments[0], "EQ or #EQL");
  return Table::make(machine.runtime.heap,
                     arguments[0] == words::eq ? Table::Test::Equal : Table::Test::Identical);
}

Table tableIn(Machine& machine, Arguments arguments) {
  return {machine.runtime.heap, expectObject(arguments[0], Kind::Table, "a hash table")};
}

} // namespace

void throwNotRoundList(Value culprit) {
  throwWrongArgument(ErrorKind::NotList, culprit, culprit.isList() ? "an L-list" : "a list");
}

void throwNotPair(Value culprit) {
  if (culprit.isRoundList() && !culprit.isNil())
    throw RuntimeError{ErrorKind::Halt, culprit,
                       "{procedure} cannot change {}, which is an L-list and not made of pairs"};
  throwWrongArgument(ErrorKind::NotList, culprit, "a pair");
}

Value& slotOf(const Runtime& runtime, Value record, Value type, Value index) {
  const Heap& heap = runtime.heap;
  if (record.is(Kind::Record)) {
    const std::span<Value> slots = objects::slots(heap, record);
    for (const Value each : lists::Elements(heap, objects::typesOf(heap, record)))
      if (each == type)
        return slots[expectBelow(index, slots.size(), "a slot's number")];
  }
  throwWrongArgument(ErrorKind::BadArgument, record,
                     std::string("a record of the type ")
                         .append(runtime.symbols.spelling(expectIdentifier(type))));
}

void addObjectNatives(NativeTable& table) {
  table[BuiltinId::Kind] = kindOf;
  table[BuiltinId::Append] = append;
  table[BuiltinId::Pairs] = [](Machine& machine, Arguments arguments) {
    return objects::pairs(machine.runtime.heap, arguments);
  };

  table[BuiltinId::Record] = makeRecord;
  table[BuiltinId::Types] = [](Machine& machine, Arguments arguments) {
    return arguments[0].is(Kind::Record) ? objects::typesOf(machine.runtime.heap, arguments[0])
                                         : Value::nil();
  };
  table[BuiltinId::Slots] = [](Machine& machine, Arguments arguments) {
    Heap& heap = machine.runtime.heap;
    return lists::make(heap,
                       objects::slots(heap, expectObject(arguments[0], Kind::Record, "a record")));
  };
  table[BuiltinId::Slot] = [](Machine& machine, Arguments arguments) {
    return slotOf(machine.runtime, arguments[0], arguments[1], arguments[2]);
  };
  table[BuiltinId::SetSlot] = [](Machine& machine, Arguments arguments) {
    return slotOf(machine.runtime, arguments[0], arguments[1], arguments[2]) = arguments[3];
  };

  table[BuiltinId::Table] = makeTable;
  table[BuiltinId::Lookup] = [](Machine& machine, Arguments arguments) {
    return tableIn(machine, arguments).lookUp(arguments[1], arguments[2]);
  };
  table[BuiltinId::Store] = [](Machine& machine, Arguments arguments) {
    tableIn(machine, arguments).store(arguments[1], arguments[2]);
    return arguments[2];
  };
  table[BuiltinId::Remove] = [](Machine& machine, Arguments arguments) {
    return truth(tableIn(machine, arguments).remove(arguments[1]));
  };
  table[BuiltinId::Count] = [](Machine& machine, Arguments arguments) {
    return Value::small(tableIn(machine, arguments).count());
  };
  table[BuiltinId::Entries] = [](Machine& machine, Arguments arguments) {
    return tableIn(machine, arguments).entries();
  };
}

} // namespace plener
