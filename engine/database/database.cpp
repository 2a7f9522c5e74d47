#include "engine/database/database.h"

#include "engine/database/index.h"
#include "engine/values/collector.h"
#include "engine/values/compare.h"

#include <utility>

namespace plener {

void Query::require(const Heap& heap, std::uint32_t position, Value element) {
  positions |= std::uint64_t{1} << position;
  hash = mixHash(hash, hashOf(heap, element));
}

Database::Database(const Heap& heap, Budget& budget)
    : heap_(heap), budget_(budget), assertions_(budget) {
  std::construct_at(assertions_.extend(1));
  indexes_.push_back(
      std::make_unique<Index>(heap, assertions_, Query::anyLength, Index::everyPosition));
}

Database::~Database() {
  std::destroy(assertions_.base(), assertions_.top());
}

AssertionId Database::find(Value list) const {
  noteRead();
  const Index& whole = *indexes_.front();
  AssertionId id = whole.newest(whole.keyOf(list));
  while (id != 0 && !equal(heap_, assertions_[id].list, list))
    id = whole.older(id);
  return id;
}

AssertionId Database::add(Value list, PropertyList properties) {
  if (find(list) != 0)
    return 0;
  if (free_.empty()) {
    free_.push_back(static_cast<AssertionId>(assertions_.size()));
    std::construct_at(assertions_.extend(1));
  }
  const AssertionId id = free_.back();
  free_.pop_back();
  budget_.charge(properties.bytes());
  assertions_[id] = {list, nextSerial_++, std::move(properties), true};
  ++size_;
  noteChange();
  for (const auto& index : indexes_) {
    const std::size_t before = index->bytes();
    if (index->covers(list))
      index->append(id);
    budget_.charge(index->bytes() - before);
  }
  if (onAdded) [[unlikely]]
    onAdded(id);
  return id;
}

void Database::erase(AssertionId id) {
  if (assertions_[id].present)
    setPresent(id, false);
}

void Database::restore(AssertionId id) {
  if (find(assertions_[id].list) == 0)
    setPresent(id, true);
}

void Database::setPresent(AssertionId id, bool present) {
  for (const auto& index : indexes_) {
    if (!index->covers(assertions_[id].list))
      continue;
    if (present)
      index->relink(id);
    else
      index->unlink(id);
  }
  assertions_[id].present = present;
  size_ = present ? size_ + 1 : size_ - 1;
  noteChange();
}

std::size_t Database::indexFor(const Query& query) {
  if (static_cast<std::uint32_t>(std::popcount(query.positions)) == query.length)
    return 0;
  for (std::size_t number = 1; number < indexes_.size(); ++number)
    if (indexes_[number]->serves(query.length, query.positions))
      return number;
  indexes_.push_back(std::make_unique<Index>(heap_, assertions_, query.length, query.positions));
  budget_.charge(indexes_.back()->bytes());
  return indexes_.size() - 1;
}

bool Database::advance(const Query& query, Cursor& cursor) {
  noteRead();
  const std::size_t number = indexFor(query);
  Index& index = *indexes_[number];
  const std::uint32_t key = Index::keyOf(query.hash);
  // PSET can change what a resumed search knows, and with it the chain.
  const std::uint64_t chain = number << 32 | key;
  const bool sameChain = std::exchange(cursor.chain, chain) == chain;
  if (cursor.last == 0)
    cursor.last = index.newest(key);
  else if (sameChain && assertions_[cursor.last].present)
    cursor.last = index.older(cursor.last);
  else
    cursor.last = index.newestBefore(key, cursor.last, sameChain);
  return cursor.last != 0;
}

std::vector<AssertionId> Database::following(Cursor cursor) {
  Index& index = *indexes_[cursor.chain >> 32];
  std::vector<AssertionId> ids;
  for (AssertionId id =
           assertions_[cursor.last].present
               ? index.older(cursor.last)
               : index.newestBefore(static_cast<std::uint32_t>(cursor.chain), cursor.last, true);
       id != 0; id = index.older(id))
    ids.push_back(id);
  return ids;
}

std::vector<AssertionId> Database::newestFirst() const {
  std::vector<AssertionId> ids;
  for (auto id = static_cast<AssertionId>(assertions_.size()); id-- > 1;)
    if (assertions_[id].present)
      ids.push_back(id);
  std::sort(ids.begin(), ids.end(), [this](AssertionId left, AssertionId right) {
    return assertions_[left].serial > assertions_[right].serial;
  });
  return ids;
}

std::vector<const Assertion*> Database::byLengthAndAge() const {
  noteRead();
  std::vector<const Assertion*> all;
  for (const Assertion& each : assertions_.items())
    if (each.present)
      all.push_back(&each);
  std::sort(all.begin(), all.end(), [](const Assertion* left, const Assertion* right) {
    return std::pair(left->list.length(), left->serial) <
           std::pair(right->list.length(), right->serial);
  });
  return all;
}

void Database::sweep(std::vector<AssertionId> referred) {
  if (assertions_.size() - 1 == size_ + free_.size())
    return;
  std::erase_if(referred, [this](AssertionId id) { return assertions_[id].present; });
  std::vector<bool> kept(assertions_.size());
  for (const AssertionId id : referred) {
    kept[id] = true;
    for (const auto& index : indexes_)
      if (index->covers(assertions_[id].list))
        index->shortenLink(id);
  }
  for (AssertionId id = 1; id < assertions_.size(); ++id) {
    if (assertions_[id].serial != 0 && !assertions_[id].present && !kept[id]) {
      assertions_[id] = {};
      free_.push_back(id);
    }
  }
}

void Database::visitRoots(Collector& collector) {
  for (Assertion& each : assertions_.items()) {
    collector.visit(each.list);
    each.properties.visitRoots(collector);
  }
}

std::size_t Database::trim() {
  std::size_t total = assertions_.trim();
  for (const Assertion& each : assertions_.items())
    total += each.properties.bytes();
  for (const auto& index : indexes_)
    total += index->bytes();
  return total;
}

} // namespace plener
