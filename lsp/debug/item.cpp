#include "lsp/debug/item.h"

#include "lsp/debug/refusal.h"

namespace plener::debug {

Item Item::holding(std::string name, std::string value, std::vector<Item> rows) {
  const std::size_t size = rows.size();
  return {std::move(name), std::move(value), size, size > mostUnpaged,
          [rows = std::move(rows)](std::size_t first, std::size_t count) {
            const auto page = std::span(rows).subspan(first, count);
            return std::vector(page.begin(), page.end());
          }};
}

Item Item::from(std::size_t skipped) const {
  const std::size_t left = count - std::min(count, skipped);
  return {"…", std::to_string(left) + " more", left, true,
          [all = read, skipped](std::size_t first, std::size_t wanted) {
            return all(skipped + first, wanted);
          }};
}

Item Item::withoutAddresses() const {
  Item item = *this;
  item.address.reset();
  item.read = [all = read](std::size_t first, std::size_t wanted) {
    std::vector<Item> rows = all(first, wanted);
    for (Item& row : rows)
      row = row.withoutAddresses();
    return rows;
  };
  return item;
}

ItemTable::Id ItemTable::add(Finder finder) {
  ways_.push_back({std::move(finder)});
  return first_ + ways_.size() - 1;
}

ItemTable::Id ItemTable::addWithin(Id parent, std::size_t index) {
  ways_.push_back({{}, parent, index});
  return first_ + ways_.size() - 1;
}

Item ItemTable::find(Id id) const {
  if (id < first_ || id - first_ >= ways_.size())
    throw Refusal{"that variable is not one of this stop"};
  std::vector<std::size_t> path;
  for (; !ways_[id - first_].finder; id = ways_[id - first_].parent)
    path.push_back(ways_[id - first_].index);
  Item item = ways_[id - first_].finder();
  for (; !path.empty(); path.pop_back()) {
    if (path.back() >= item.count)
      throw Refusal{"that variable has changed"};
    item = std::move(item.read(path.back(), 1).front());
  }
  return item;
}

void ItemTable::clear() {
  first_ += ways_.size();
  ways_.clear();
}

} // namespace plener::debug
