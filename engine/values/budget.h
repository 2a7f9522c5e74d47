#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>

namespace plener {

/// Counts an engine's memory against its limit, and says when to collect.
///
/// Allocation never collects: it only asks for attention, which the machine gives at its next
/// call, loop step or failure. So C++ code may hold Values freely between those points.
class Budget {
public:
  Budget(std::size_t limit, bool collectConstantly);

  std::size_t limit() const { return limit_; }
  std::size_t peak() const { return peak_; }

  /// For small steps of growth, which cannot be refused where they happen.
  void charge(std::size_t bytes);
  /// For an amount that the program chose. Throws the error if it would pass the limit.
  void demand(std::size_t bytes);
  /// Starts the count afresh after a collection. Throws the error if too little is free to go on.
  void settle(std::size_t liveBytes);
  [[noreturn]] void exhausted() const;

  /// For the BESM-6 model: what is larger than its whole store is refused before it is built.
  void limitRequests(std::size_t words, std::string refusal);
  void expectPossible(std::size_t words) const;

  /// After that error: lets cleanups run a little while, though what they unwind is still live.
  void reprieve();
  /// Has the garbage collected at once, if a reprieve has put that off.
  void endReprieve();

  void collectSoon();
  bool collectionDue() const { return used_ >= nextCollection_; }

  /// After a refusal: whether more has been taken since the last collection than one try takes.
  bool mayFreeEnough() const { return collectionDue() && used_ > settled_ + limit_ / 32; }

  bool wantsAttention() const { return attention_.load(std::memory_order_relaxed); }
  /// Safe in a signal handler.
  void askAttention() { attention_.store(true, std::memory_order_relaxed); }
  void gaveAttention() { attention_.store(collectConstantly_, std::memory_order_relaxed); }

private:
  void planCollection();

  std::atomic<bool> attention_;
  bool collectConstantly_;
  bool reprieved_ = false;
  std::size_t limit_;
  std::size_t used_ = 0;
  std::size_t settled_ = 0;
  std::size_t peak_ = 0;
  std::size_t nextCollection_ = 0;
  std::size_t largestRequest_ = SIZE_MAX;
  std::string refusal_;
};

} // namespace plener
