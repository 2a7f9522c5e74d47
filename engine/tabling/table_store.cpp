#include "engine/tabling/table_store.h"

#include "engine/values/collector.h"
#include "engine/values/distinct_values.h"

namespace plener {

TableStore::Place TableStore::find(std::uint32_t directory, Value key) {
  followDefinitions();
  while (directories_.size() <= directory)
    directories_.push_back({DistinctValues::make(runtime_.heap)});
  const auto [number, isNew] = DistinctValues(runtime_.heap, directories_[directory].keys).add(key);
  if (isNew) {
    directories_[directory].tables.emplace_back();
    runtime_.budget.charge(2 * sizeof(Table));
  }
  return {directory, number};
}

Value TableStore::contents(Place place) {
  const Table& table = (*this)[place];
  if (isStale(table))
    drop(place);
  else if (table.readDatabase && table.contents.isList())
    runtime_.database.noteRead(); // Whoever asks it depends on the database too.
  return table.contents;
}

void TableStore::complete(Place place, Value answers, Moment began) {
  Table& table = (*this)[place];
  table.contents = answers;
  table.time = began.time;
  table.readDatabase = began.databaseReads != runtime_.database.reads();
}

void TableStore::forget() {
  ++forgettings_;
  forgottenAt_ = time();
}

void TableStore::followDefinitions() {
  const std::uint64_t version = runtime_.globals.definitionsVersion();
  if (std::exchange(definitionsVersion_, version) != version)
    forget();
}

void TableStore::sweep(const std::function<void(std::uint32_t, Place)>& moved) {
  followDefinitions();
  for (std::uint32_t directory = 0; directory < directories_.size(); ++directory) {
    std::vector<Table>& tables = directories_[directory].tables;
    std::vector<bool> stays;
    std::size_t dropped = 0;
    for (Table& table : tables) {
      if (isStale(table))
        table.contents = Value::unassigned();
      stays.push_back(table.contents != Value::unassigned());
      dropped += stays.back() ? 0 : 1;
    }
    // Removing keys means hashing all the others again.
    if (dropped <= tables.size() / 4)
      continue;
    DistinctValues(runtime_.heap, directories_[directory].keys).retain(stays);
    std::erase_if(tables, [](const Table& each) { return each.contents == Value::unassigned(); });
    tables.shrink_to_fit();
    for (std::uint32_t number = 0; number < tables.size(); ++number)
      if (const Value contents = tables[number].contents; contents.isSmall())
        moved(static_cast<std::uint32_t>(contents.asSmall()), {directory, number});
  }
}

void TableStore::visitRoots(Collector& collector) {
  for (Directory& directory : directories_) {
    collector.visit(directory.keys);
    for (Table& table : directory.tables)
      collector.visit(table.contents);
  }
}

std::size_t TableStore::bytes() const {
  std::size_t total = 0;
  for (const Directory& directory : directories_)
    total += sizeof(Directory) + directory.tables.capacity() * sizeof(Table);
  return total;
}

} // namespace plener
