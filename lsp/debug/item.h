#pragma once

#include "lsp/debug/notation.h"

#include <deque>

namespace plener::debug {

/// A row in a debugger's tree of variables. It is good only until something is next evaluated.
struct Item {
  static constexpr std::size_t mostUnpaged = 100;
  std::string name;
  std::string value = {};
  std::size_t count = 0; ///< Of the rows under it.
  bool isPaged = false;
  std::function<std::vector<Item>(std::size_t first, std::size_t count)> read = {};
  Span place = {};                           ///< Where it is written.
  std::optional<std::uint32_t> address = {}; ///< In the store of the BESM-6.

  static Item holding(std::string name, std::string value, std::vector<Item> rows);
  /// One that has this one's rows from that number on.
  Item from(std::size_t skipped) const;
  /// For a value that is not in the run's own store.
  Item withoutAddresses() const;
};

/// Numbers the rows that can be opened. It keeps the way to each rather than the row, since the
/// collector may move what a row is about.
class ItemTable {
public:
  using Id = std::size_t;
  using Finder = std::function<Item()>;

  Id add(Finder finder);
  Id addWithin(Id parent, std::size_t index);
  /// Throws Refusal if it is of an earlier stop.
  Item find(Id id) const;
  void clear();

private:
  struct Way {
    Finder finder;
    Id parent = 0;
    std::size_t index = 0;
  };

  std::deque<Way> ways_;
  Id first_ = 1;
};

} // namespace plener::debug
