#pragma once

#include "engine/code/runtime.h"

namespace plener {

/// The tables of answers, by procedure and key, and whether each still holds.
///
/// A change drops no table by itself. Each bears the time when its evaluation began, and is found
/// to be stale when it is next asked or at a collection.
class TableStore {
public:
  struct Place {
    std::uint32_t directory; ///< Procedure::directory.
    std::uint32_t number;
  };
  /// When an evaluation began.
  struct Moment {
    std::uint64_t time;
    std::uint64_t databaseReads;
  };

  explicit TableStore(Runtime& runtime) : runtime_(runtime) {}

  /// The key must be frozen.
  Place find(std::uint32_t directory, Value key);
  /// The list of a complete table, the number of an incomplete one, or else Value::unassigned().
  Value contents(Place place);

  Moment now() const { return {time(), runtime_.database.reads()}; }
  void open(Place place, std::uint32_t number) { (*this)[place].contents = Value::small(number); }
  void complete(Place place, Value answers, Moment began);
  void drop(Place place) { (*this)[place].contents = Value::unassigned(); }
  /// Drops the complete tables, and the incomplete ones once they are complete.
  void forget();

  // For the BESM-6 model. None of these counts as asking a table.
  std::size_t directoryCount() const { return directories_.size(); }
  std::size_t tableCount(std::uint32_t directory) const {
    return directories_[directory].tables.size();
  }
  Value keys(std::uint32_t directory) const { return directories_[directory].keys; }
  Value peek(Place place) const {
    return directories_[place.directory].tables[place.number].contents;
  }

  /// Frees the stale tables. `moved` is told the number and the new place of each incomplete one.
  void sweep(const std::function<void(std::uint32_t, Place)>& moved);
  void visitRoots(Collector& collector);
  std::size_t bytes() const;

private:
  struct Table {
    Value contents = Value::unassigned();
    std::uint64_t time : 63 = 0;
    bool readDatabase : 1 = false;
  };
  /// The tables of one procedure.
  struct Directory {
    Value keys; ///< DistinctValues.
    std::vector<Table> tables = {};
  };

  Table& operator[](Place place) { return directories_[place.directory].tables[place.number]; }
  std::uint64_t time() const { return runtime_.database.changes() + forgettings_; }
  bool isStale(const Table& table) const {
    return table.contents.isList() && table.time < (table.readDatabase ? time() : forgottenAt_);
  }
  void followDefinitions();

  Runtime& runtime_;
  std::vector<Directory> directories_;
  std::uint64_t forgettings_ = 0;
  std::uint64_t forgottenAt_ = 0;
  std::uint64_t definitionsVersion_ = 0;
};

} // namespace plener
