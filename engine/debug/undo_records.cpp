#include "engine/debug/undo_records.h"

#include "engine/values/lists.h"

namespace plener::debug {

UndoReader::UndoReader(Machine& machine) : runtime_(machine.runtime) {
  addFrames(machine.point);
  for (const Forks::Fork& fork : machine.forks.all())
    addFrames(fork.resume);
  for (const auto& [header, point] : frames_)
    for (Enclosing place(point); place && place.frame().header() == header; place.next())
      if (place->kind == Site::Kind::Variables)
        for (const Site::Name& each : place->names)
          if (const Value& variable = point.frame[each.place]; variable.isLink())
            links_.try_emplace(variable.address(), &variable);
}

void UndoReader::addFrames(Point point) {
  while (point.frame && frames_.try_emplace(point.frame.header(), point).second)
    point = {point.frame.returnTo(), point.frame.caller()};
}

Change UndoReader::variableAt(const Value* slot, Change::Kind kind) const {
  const auto found = frames_.upper_bound(slot); // Variables lie beneath their frame's header.
  if (found == frames_.end())
    return {Change::Kind::Internal};
  const std::vector<SymbolId>& names = found->second.frame.unit().variableNames;
  const auto index = static_cast<std::size_t>(found->first - slot - 1);
  if (index >= names.size() || names[index] == noSymbol)
    return {Change::Kind::Internal};
  return {.kind = kind, .name = names[index], .owner = found->second};
}

Change UndoReader::read(const UndoLog::Record& record) const {
  using Kind = UndoLog::Kind;
  Heap& heap = runtime_.heap;
  switch (record.kind()) {
  case Kind::Variable: {
    Change change = variableAt(record.slot(), Change::Kind::Variable);
    change.old = record.old;
    return change;
  }
  case Kind::Bound: {
    const auto holder = links_.find(record.id());
    return holder != links_.end() ? variableAt(holder->second, Change::Kind::Link)
                                  : Change{Change::Kind::Internal};
  }
  case Kind::Redeclared:
  case Kind::Cached: return {Change::Kind::Internal};
  case Kind::Constant: return {Change::Kind::Constant, record.id(), record.old};
  case Kind::Added:
    return {.kind = Change::Kind::Added, .subject = runtime_.database[record.id()].list};
  case Kind::Erased:
    return {.kind = Change::Kind::Erased, .subject = runtime_.database[record.id()].list};
  default:
    return {Change::Kind::Property, lists::at(heap, record.old, 0).symbol(),
            lists::at(heap, record.old, 1),
            record.isOfAssertion() ? runtime_.database[record.id()].list
                                   : Value::name(record.id())};
  }
}

} // namespace plener::debug
