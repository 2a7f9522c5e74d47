#pragma once

#include "engine/values/heap.h"

#include <vector>

namespace plener {

class Collector;

/// The properties of an identifier, an assertion or a theorem (§1.17).
class PropertyList {
public:
  struct Property {
    SymbolId name;
    Value value;
    /// Gives the order that a program sees, to which an undone removal returns.
    std::int64_t rank;
  };

  /// From `(name value ...)`. Throws the error if the list is not that.
  static PropertyList parse(Heap& heap, Value list);

  /// The value of a missing property is `()`.
  Property find(SymbolId name) const;
  /// A new property goes last; the value `()` removes one.
  void put(SymbolId name, Value value);
  /// Puts back what `find` gave.
  void restore(const Property& property);

  /// In no order that a program sees.
  std::span<const Property> all() const { return properties_; }
  Value toList(Heap& heap) const;
  void visitRoots(Collector& collector);
  std::size_t bytes() const { return properties_.capacity() * sizeof(Property); }

private:
  /// Sorted by name, since programs use a property list as a table.
  std::vector<Property> properties_;
  std::int64_t nextRank_ = 0;
};

} // namespace plener
