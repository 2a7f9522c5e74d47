#pragma once

#include "engine/values/objects.h"
#include <llvm/ADT/STLFunctionalExtras.h>

namespace plener {

/// A view of a hash table in the heap. Its entries stand in the order of their adding, chained from
/// buckets; a removed one leaves a gap until the table is next rebuilt. No hash depends on an
/// address, so a collection leaves a table alone.
class Table {
public:
  enum class Test : bool { Identical, Equal };

  static Value make(Heap& heap, Test test);
  Table(Heap& heap, Value table) : heap_(heap), table_(table) {}

  std::int64_t count() const { return state().count.asSmall(); }
  Value lookUp(Value key, Value otherwise) const;
  void store(Value key, Value value);
  bool remove(Value key);
  /// The L-list of each `(key value)`, oldest first.
  Value entries() const;
  /// Shows `visit` each key and its value, oldest first.
  void forEach(llvm::function_ref<void(const Value&, const Value&)> visit) const;

private:
  /// The table's first word is a slice of these.
  struct State {
    Value comparesContents;
    Value count;
    Value used;    ///< Entries, gaps included.
    Value buckets; ///< A slice of links, as many as there is room for entries.
  };
  /// Its second is a slice of these. A link is an entry's number from 1, or zero.
  struct Entry {
    Value key;
    Value value;
    Value hash;
    Value next;
  };

  State& state() const;
  std::span<Entry> storage() const;
  Value hashOfKey(Value key) const;
  Value& bucketFor(Value hash) const;
  Value& linkTo(Value key, Value hash) const;
  Entry& entryAt(Value link) const { return storage()[link.asSmall() - 1]; }
  void append(Value key, Value value, Value hash);
  void rebuild();

  Heap& heap_;
  Value table_;
};

} // namespace plener
