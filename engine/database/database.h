#pragma once

#include "engine/values/property_list.h"

#include <memory>

namespace plener {

/// Zero is no assertion.
using AssertionId = std::uint32_t;

struct Assertion {
  Value list;
  std::uint64_t serial = 0; ///< Higher for a newer one.
  PropertyList properties = {};
  /// An erased assertion keeps its record for as long as an undo record or a search refers to it.
  bool present = false;
};

/// What a search knows about the assertions that it wants.
struct Query {
  static constexpr std::uint32_t anyLength = UINT32_MAX;
  static constexpr std::uint32_t mostPositions = 60;

  std::uint32_t length = anyLength;
  std::uint64_t positions = 0; ///< A bit for each element that is known.
  std::uint64_t hash = 0;      ///< Of those elements, from the left.

  void require(const Heap& heap, std::uint32_t position, Value element);
};

/// How far a search has come. It stays valid whatever happens to the database meanwhile.
struct Cursor {
  AssertionId last = 0;
  std::uint64_t chain = 0; ///< Which chain `last` was found in.
};

class Index;

/// The set of assertions (§4.1). It builds an index for each kind of query on first need.
class Database {
public:
  Database(const Heap& heap, Budget& budget);
  ~Database();
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;

  Assertion& operator[](AssertionId id) { return assertions_[id]; }
  std::size_t size() const { return size_; }

  /// By these counts a table of answers knows whether it rests on the database, and still holds.
  std::uint64_t reads() const { return reads_; }
  std::uint64_t changes() const { return changes_; }
  void noteRead() const { ++reads_; }
  void noteChange() { ++changes_; }

  AssertionId find(Value list) const;
  /// Zero if it is there already.
  AssertionId add(Value list, PropertyList properties);
  void erase(AssertionId id);
  /// Returns an erased assertion to its old place, unless an equal one has been added since.
  void restore(AssertionId id);

  /// Moves to the next older assertion that may fit the query; false if none is left.
  bool advance(const Query& query, Cursor& cursor);

  /// For a debugger: these two count as no read. The first gives all that `advance` would come to,
  /// if the query stayed as it was; the second, all that there are. Both are newest first.
  std::vector<AssertionId> following(Cursor cursor);
  std::vector<AssertionId> newestFirst() const;
  void forgetReadsAfter(std::uint64_t count) { reads_ = count; }

  /// Shortest first, and then oldest first.
  std::vector<const Assertion*> byLengthAndAge() const;

  /// Frees the erased assertions but for those in `referred`.
  void sweep(std::vector<AssertionId> referred);
  void visitRoots(Collector& collector);
  /// After a collection: gives the bytes in use.
  std::size_t trim();

  /// For the BESM-6 model.
  std::function<void(AssertionId)> onAdded;

private:
  std::size_t indexFor(const Query& query);
  void setPresent(AssertionId id, bool present);

  const Heap& heap_;
  Budget& budget_;
  /// In a region, since growing a vector would for a moment need three times the memory.
  RegionStack<Assertion> assertions_;
  std::vector<AssertionId> free_;
  /// The first is on whole assertions.
  std::vector<std::unique_ptr<Index>> indexes_;
  std::uint64_t nextSerial_ = 1;
  std::size_t size_ = 0;
  mutable std::uint64_t reads_ = 0;
  std::uint64_t changes_ = 0;
};

} // namespace plener
