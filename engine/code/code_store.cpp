#include "engine/code/code_store.h"

#include "engine/values/collector.h"
#include "engine/values/compare.h"

#include <llvm/ADT/DenseMap.h>

namespace plener {

struct CodeStore::Cache {
  struct Entry {
    Unit* unit;
    /// Since the last collection. Code that is built afresh for one EVAL is never found again.
    bool reused;
  };
  using Words = std::pair<std::uint64_t, std::uint64_t>;
  /// LLVM's own hash reads only the low half of a word, and a Value's address is in the high half.
  struct Hashing : llvm::DenseMapInfo<Words> {
    static unsigned getHashValue(Words key) {
      return static_cast<unsigned>(mixHash(mixHash(0, key.first), key.second));
    }
  };
  llvm::DenseMap<Words, Entry, Hashing> entries;
};

CodeStore::CodeStore(Globals& globals, Budget& budget)
    : globals_(globals), budget_(budget), cache_(std::make_unique<Cache>()) {}

CodeStore::~CodeStore() = default;

Unit& CodeStore::adopt(std::unique_ptr<Unit> unit) {
  unit->serial = nextSerial_++;
  largestFrame_ = std::max(largestFrame_, unit->frameEnd);
  bytes_ += unit->bytes();
  budget_.charge(unit->bytes());
  return *units_.emplace_back(std::move(unit));
}

Unit* CodeStore::cached(Key key) {
  const auto found = cache_->entries.find({key.purpose, key.expression.bits()});
  if (found == cache_->entries.end())
    return nullptr;
  found->second.reused = true;
  return found->second.unit;
}

void CodeStore::cache(Key key, Unit& unit) {
  cache_->entries[{key.purpose, key.expression.bits()}] = {&unit, false};
}

void CodeStore::redefine(Global& global, std::optional<Procedure> procedure) {
  const bool callsHold =
      procedure && global.procedure && procedure->isCalledLike(*global.procedure);
  globals_.replace(global, std::move(procedure));
  if (callsHold || !global.compiledAgainst)
    return;
  global.compiledAgainst = false;
  cache_->entries.clear();
  // The patch is what keeps running code right; compiling again only keeps later calls quick.
  for (const auto& unit : units_)
    if (unit->invalidateCallsOf(global.name) && unit->owner != nullptr)
      unit->owner->code = nullptr;
}

void CodeStore::forgetAll() {
  cache_->entries.clear();
  globals_.forEach([](Global& global) { global.code = nullptr; });
}

void CodeStore::sweep() {
  globals_.forEach([](const Global& global) {
    if (global.code != nullptr)
      global.code->reached = true;
  });
  for (auto entry = cache_->entries.begin(); entry != cache_->entries.end(); ++entry) {
    if (std::exchange(entry->second.reused, false))
      entry->second.unit->reached = true;
    else
      cache_->entries.erase(entry);
  }
  std::erase_if(units_, [this](const auto& unit) {
    if (std::exchange(unit->reached, false))
      return false;
    bytes_ -= unit->bytes();
    return true;
  });
}

void CodeStore::visitRoots(Collector& collector) {
  for (const auto& unit : units_)
    unit->visitRoots(collector);
  decltype(cache_->entries) moved;
  for (const auto& [key, entry] : cache_->entries) {
    Value expression = Value::fromBits(key.second);
    collector.visit(expression);
    moved[{key.first, expression.bits()}] = entry;
  }
  cache_->entries = std::move(moved);
}

} // namespace plener
