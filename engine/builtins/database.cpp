// Changing and listing the database (chapter 4).

#include "engine/besm6/admission.h"
#include "engine/builtins/table.h"
#include "engine/machine/goals.h"
#include "engine/values/chains.h"

namespace plener {
namespace {

Value frozenAssertion(Runtime& runtime, Value assertion) {
  return runtime.frozen.freeze(expectAssertion(runtime.heap, assertion));
}

/// Gives the assertion's id, or 0 if it was there already.
AssertionId add(Runtime& runtime, Value assertion, Value properties) {
  assertion = frozenAssertion(runtime, assertion);
  return runtime.database.add(assertion, PropertyList::parse(runtime.heap, properties));
}

/// assertion, properties; whether it was added.
template <Undoable undoable>
Value addOne(Machine& machine, Arguments arguments) {
  const AssertionId id = add(machine.runtime, arguments[0], arguments[1]);
  if (undoable == Undoable::Yes && id != 0)
    machine.log.recordAdded(id);
  return truth(id != 0);
}

/// assertion, its handle; whether it was still there.
template <Undoable undoable>
Value eraseOne(Machine& machine, Arguments arguments) {
  const AssertionId id = arguments[1].address();
  if (!machine.runtime.database[id].present)
    return Value::nil();
  if constexpr (undoable == Undoable::Yes)
    machine.log.recordErased(id);
  machine.runtime.database.erase(id);
  return words::t;
}

/// Those that pass the partial match, newest first.
std::vector<AssertionId> candidateAssertions(Runtime& runtime, Value pattern) {
  Query query{pattern.length()};
  std::uint32_t position = 0;
  for (const Value element : lists::Elements(runtime.heap, pattern)) {
    if (isSegmented(element)) {
      query.length = Query::anyLength;
      break;
    }
    if (element.isAtom() && position < Query::mostPositions)
      query.require(runtime.heap, position, element);
    ++position;
  }
  std::vector<AssertionId> ids;
  for (Cursor cursor; runtime.database.advance(query, cursor);)
    if (mayMatch(runtime.heap, pattern, runtime.database[cursor.last].list, false))
      ids.push_back(cursor.last);
  return ids;
}

/// pattern, type.
Value candidates(Machine& machine, Arguments arguments) {
  Runtime& runtime = machine.runtime;
  const Value pattern = chains::freeze(runtime.heap, arguments[0], chains::Purpose::Code);
  const Value type = arguments[1];
  if (!pattern.isRoundList())
    throwWrongArgument(ErrorKind::NotList, pattern, "a pattern that is an L-list");
  std::vector<Value> pairs;
  const auto note = [&](Value found, const PropertyList& properties) {
    pairs.insert(pairs.end(), {found, properties.toList(runtime.heap)});
  };
  if (type == words::assertion) {
    for (const AssertionId id : candidateAssertions(runtime, pattern))
      note(runtime.database[id].list, runtime.database[id].properties);
  } else if (isTheoremType(type)) {
    for (const Value name : candidateTheorems(runtime, type, pattern, true))
      note(name, runtime.globals[name.symbol()].theoremProperties);
  } else {
    throwWrongArgument(ErrorKind::BadArgument, type, "ASSERT, CONSEQ, ANTEC or ERASING");
  }
  return lists::make(runtime.heap, pairs);
}

Value dump(Machine& machine, Arguments /*arguments*/) {
  const std::vector<const Assertion*> all = machine.runtime.database.byLengthAndAge();
  for (const Assertion* each : all)
    machine.files.writeLine({each->list, each->properties.toList(machine.runtime.heap)});
  return Value::small(std::ssize(all));
}

} // namespace

Value expectAssertion(Heap& heap, Value value) {
  if (value.isPair())
    return expectList(heap, value);
  if (!value.isRoundList())
    throwWrongArgument(ErrorKind::NotList, value, "an assertion, which is an L-list");
  return value;
}

void addFeed(Machine& machine, const AssertionFeed& feed) {
  Runtime& runtime = machine.runtime;
  // Each search of a large index waits for memory. In a run of nothing else those waits overlap,
  // and what they fetch is then at hand for the adding.
  constexpr std::size_t batchSize = 64;
  std::vector<Value> batch;
  const auto addBatch = [&] {
    std::erase_if(batch, [&](Value each) { return runtime.database.find(each) != 0; });
    for (const Value each : batch)
      runtime.database.add(each, {});
    batch.clear();
  };
  feed([&](const Node& assertion) {
    if (batch.size() == batchSize || runtime.budget.wantsAttention()) {
      addBatch(); // The collector does not know of it.
      machine.attend();
    }
    if (machine.store)
      besm6::admitData(assertion);
    batch.push_back(frozenAssertion(runtime, runtime.literals.addData(assertion)));
  });
  addBatch();
}

Value natives::asAssertion(Machine& machine, Arguments arguments) {
  return frozenAssertion(machine.runtime, arguments[0]);
}

Value natives::findAssertion(Machine& machine, Arguments arguments) {
  const AssertionId id =
      machine.runtime.database.find(expectAssertion(machine.runtime.heap, arguments[0]));
  return id != 0 ? Value::internal(Value::InternalKind::Assertion, id) : Value::nil();
}

void addDatabaseNatives(NativeTable& table) {
  table[BuiltinId::Assert] = addOne<Undoable::Yes>;
  table[BuiltinId::Passert] = addOne<Undoable::No>;
  table[BuiltinId::Erase] = eraseOne<Undoable::Yes>;
  table[BuiltinId::Perase] = eraseOne<Undoable::No>;
  table[BuiltinId::Candidates] = candidates;
  table[BuiltinId::Dump] = dump;
  // These two are called once for each assertion.
  table[BuiltinId::Data] = [](Machine& machine, Arguments arguments) {
    return add(machine.runtime, arguments[0], Value::nil()) != 0 ? arguments[0] : Value::nil();
  };
  table[BuiltinId::Db] = [](Machine& machine, Arguments arguments) {
    add(machine.runtime, arguments[0], arguments[1]);
    return arguments[1];
  };
}

} // namespace plener
