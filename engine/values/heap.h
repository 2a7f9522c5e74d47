#pragma once

#include "engine/values/region.h"
#include "engine/values/value.h"

#include <functional>
#include <memory>
#include <utility>

namespace plener {

/// An array of words. The low addresses hold the program's text, which is never moved or freed;
/// the rest is allocated in order, and compacted by the Collector.
class Heap {
public:
  explicit Heap(Budget& budget);
  ~Heap();

  Value& operator[](Address address) const { return words_.origin()[address]; }

  /// A few words, which the caller fills before the machine goes on.
  Address allocate(std::size_t count) { return addressOf(words_.extend(count)); }
  /// The same for any number of words, or the out-of-memory error.
  Address allocateChecked(std::size_t count) { return addressOf(words_.extendChecked(count)); }
  Address allocateLiteral(std::size_t count);
  void expectPossible(std::size_t count) const { budget_.expectPossible(count); }

  bool isLiteral(Address address) const { return address < literalCapacity_; }
  Address firstMovable() const { return literalCapacity_; }
  Address literalTop() const { return literalTop_; }
  Address top() const { return addressOf(words_.top()); }

  void truncate(Address top) { words_.truncate(&(*this)[top]); }
  /// As RegionStack::trim.
  std::size_t trim();

  /// A number that stays with a list or an object wherever the collector moves it.
  std::uint64_t identityOf(Value value) const;
  /// After compacting. `moved` gives a value's new word, or `()` if it is dead.
  void moveIdentities(const std::function<Value(Value)>& moved);

  /// Until a pair or a string is made, no list can change, and none need be searched for one.
  bool hasChangeables() const { return hasChangeables_; }
  void expectChangeables() { hasChangeables_ = true; }

  /// Whether its numbers are those of the BESM-6.
  bool isBesm6() const { return isBesm6_; }
  void modelBesm6() { isBesm6_ = true; }

  /// Some lists would be better for a copy, if they go on being used. This counts the words of work
  /// that not copying has cost, and allows a copy once they would have paid for it.
  bool earnCopy(std::size_t work, std::size_t length) {
    credit_ += work;
    return credit_ >= length && std::exchange(credit_, 0) != 0;
  }

private:
  struct Identities;

  Address addressOf(const Value* word) const {
    return static_cast<Address>(word - words_.origin());
  }

  Budget& budget_;
  Address literalCapacity_;
  Address literalTop_ = 1; // Address 0 means "none".
  RegionStack<Value> words_;
  std::size_t credit_ = 0;
  bool hasChangeables_ = false;
  bool isBesm6_ = false;
  std::unique_ptr<Identities> identities_;
};

} // namespace plener
