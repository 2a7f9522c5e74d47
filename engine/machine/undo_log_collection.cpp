// The undo log's part in a collection.

#include "engine/machine/undo_log.h"
#include "engine/values/collector.h"
#include "engine/values/lists.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

namespace plener {

std::vector<UndoLog::Height> UndoLog::condense(const std::vector<Height>& boundaries,
                                               const Value* stackTop) {
  const std::span<Record> records = records_.items();
  std::vector<bool> startsStretch(records.size() + 1);
  for (const Height boundary : boundaries)
    startsStretch[boundary] = true;

  // A stretch is undone whole or not at all, so only its oldest record of a thing matters.
  llvm::SmallDenseMap<std::pair<std::uint64_t, SymbolId>, Height, 16> oldest;
  std::vector<bool> dropped(records.size());
  for (Height index = 0; index < records.size(); ++index) {
    if (startsStretch[index])
      oldest.clear();
    const Record record = records[index];
    if (record.isOfSlot()) {
      const std::uint64_t key = Record::keyOf(Kind::Variable, record.key >> 4);
      dropped[index] = record.slot() >= stackTop || !oldest.try_emplace({key, 0}, index).second;
    } else if (record.kind() == Kind::Erased) {
      const auto added = oldest.find({Record::keyOf(Kind::Added, record.id()), 0});
      if (added != oldest.end())
        dropped[index] = dropped[added->second] = true;
    } else if (record.kind() == Kind::Added) {
      if (!runtime_.database[record.id()].present)
        oldest[{record.key, 0}] = index;
    } else if (!record.isOfLink()) {
      const SymbolId property =
          record.kind() >= Kind::Property ? lists::first(runtime_.heap, record.old).symbol() : 0;
      dropped[index] = !oldest.try_emplace({record.key, property}, index).second;
    }
  }
  dropLostAssertions(dropped);
  return remove(dropped);
}

/// An erased assertion that no record can bring back needs none of its other records.
void UndoLog::dropLostAssertions(std::vector<bool>& dropped) const {
  const std::span<const Record> records = records_.items();
  llvm::DenseSet<AssertionId> restorable;
  for (std::size_t index = 0; index < records.size(); ++index)
    if (records[index].kind() == Kind::Erased && !dropped[index])
      restorable.insert(records[index].id());
  for (std::size_t index = 0; index < records.size(); ++index) {
    const Record& record = records[index];
    if (record.isOfAssertion() && !runtime_.database[record.id()].present &&
        !restorable.contains(record.id()))
      dropped[index] = true;
  }
}

std::vector<UndoLog::Height> UndoLog::dropDeadLinks(const Collector& collector) {
  std::vector<bool> dropped;
  for (const Record& record : records_.items())
    dropped.push_back(record.isOfLink() && !collector.isMarked(record.id()));
  return remove(dropped);
}

std::vector<UndoLog::Height> UndoLog::remove(const std::vector<bool>& dropped) {
  std::vector<Height> heights(dropped.size() + 1);
  Record* records = records_.base();
  Height kept = 0;
  for (std::size_t index = 0; index < dropped.size(); ++index) {
    heights[index] = kept;
    if (!dropped[index])
      records[kept++] = records[index];
  }
  heights.back() = kept;
  records_.truncate(records + kept);
  return heights;
}

void UndoLog::visitRoots(Collector& collector) {
  for (Record& record : records_.items())
    collector.visit(record.old);
}

void UndoLog::moveLinks(Collector& collector) {
  for (Record& record : records_.items()) {
    if (record.isOfLink()) {
      Value link = Value::make(Value::Tag::Link, record.id(), 0);
      collector.visit(link);
      record.key = Record::keyOf(record.kind(), link.address());
    }
  }
}

void UndoLog::listAssertions(std::vector<AssertionId>& ids) const {
  for (const Record& record : records_.items())
    if (record.isOfAssertion())
      ids.push_back(record.id());
}

} // namespace plener
