#include "engine/machine/undo_log.h"

#include "engine/values/lists.h"

#include <array>

namespace plener {

PropertyList& PropertyOwner::properties(Runtime& runtime) const {
  if (kind == Kind::Assertion)
    return runtime.database[id].properties;
  Global& global = runtime.globals[id];
  return kind == Kind::Theorem ? global.theoremProperties : global.properties;
}

void UndoLog::recordProperty(PropertyOwner owner, SymbolId name) {
  const PropertyList::Property old = owner.properties(runtime_).find(name);
  push(
      static_cast<Kind>(static_cast<int>(Kind::Property) + static_cast<int>(owner.kind)), owner.id,
      lists::make(runtime_.heap, std::array{Value::name(name), old.value, Value::small(old.rank)}));
}

void UndoLog::restoreWithBinding(Value& variable, const std::vector<Address>& words) {
  Heap& heap = runtime_.heap;
  for (Record* record = records_.top(); record-- != records_.base();) {
    if (record->isOfSlot() && record->slot() == &variable)
      return; // It took the link when that was bound already.
    if (record->kind() == Kind::Bound &&
        std::binary_search(words.begin(), words.end(), record->id())) {
      record->old = lists::prepend(heap, Value::pointer(&variable),
                                   lists::prepend(heap, variable, record->old));
      return;
    }
  }
}

void UndoLog::undo(Record record) {
  Heap& heap = runtime_.heap;
  switch (record.kind()) {
  case Kind::Bound:
  case Kind::Cached:
    heap[record.id()] = Value::unassigned();
    for (Value rest = record.old; !rest.isNil(); rest = lists::drop(heap, rest, 2))
      *lists::first(heap, rest).asPointer<Value>() = lists::at(heap, rest, 1);
    break;
  case Kind::Constant:
    // A procedure that has taken the name since is never undone.
    if (Global& global = runtime_.globals[record.id()]; !global.isProcedure())
      global.constant = record.old;
    break;
  case Kind::Added: runtime_.database.erase(record.id()); break;
  case Kind::Erased: runtime_.database.restore(record.id()); break;
  default:
    if (record.isOfAssertion())
      runtime_.database.noteChange();
    record.owner().properties(runtime_).restore({lists::at(heap, record.old, 0).symbol(),
                                                 lists::at(heap, record.old, 1),
                                                 lists::at(heap, record.old, 2).asSmall()});
    record.owner().noteSet(runtime_);
  }
}

void UndoLog::dropTo(Height height) {
  Record* kept = records_.base() + height;
  for (const Record record : records_.items().subspan(height)) {
    if (record.kind() == Kind::Redeclared && record.slot() < barrier_)
      *kept++ = record;
    else if (record.kind() == Kind::Cached)
      undo(record);
  }
  records_.truncate(kept);
}

} // namespace plener
