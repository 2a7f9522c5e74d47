#pragma once

#include "engine/values/budget.h"

#include <algorithm>
#include <span>

namespace plener {

/// Address space that never moves. A page costs memory only once it is touched, and starts as zero.
class Region {
public:
  /// Throws std::bad_alloc if the system refuses.
  explicit Region(std::size_t bytes);
  ~Region();
  Region(const Region&) = delete;
  Region& operator=(const Region&) = delete;

  std::byte* begin() const { return begin_; }
  std::byte* end() const { return begin_ + size_; }

  /// Asks for large pages from `from` on; they make the first touch of much memory far cheaper.
  void expectGrowth(std::byte* from) const;
  /// Zeroes a part, handing its pages back if it is large.
  static void clear(void* from, void* to);

private:
  std::byte* begin_;
  std::size_t size_;
};

/// A stack in a Region, which charges its growth to the budget a step at a time.
template <typename T>
class RegionStack {
public:
  /// The first `skipped` items are the owner's to use, and are not charged.
  explicit RegionStack(Budget& budget, std::size_t skipped = 0)
      : budget_(budget), region_(skipped * sizeof(T) + budget.limit() + overshoot),
        origin_(reinterpret_cast<T*>(region_.begin())), base_(origin_ + skipped), top_(base_),
        charged_(base_), touched_(base_) {
    region_.expectGrowth(reinterpret_cast<std::byte*>(base_));
  }

  T* origin() const { return origin_; }
  T* base() const { return base_; }
  T* top() const { return top_; }
  T& operator[](std::size_t index) const { return base_[index]; }
  T& back() const { return top_[-1]; }
  std::size_t size() const { return static_cast<std::size_t>(top_ - base_); }
  std::span<T> items() const { return {base_, top_}; }

  /// Room for a few more items.
  T* extend(std::size_t count) {
    if (top_ + count > charged_) [[unlikely]]
      budget_.charge(grow(count));
    return advance(count);
  }
  /// Room for any number, or the out-of-memory error.
  T* extendChecked(std::size_t count) {
    if (top_ + count > charged_) [[unlikely]] {
      budget_.expectPossible(count);
      budget_.demand(count * sizeof(T));
      grow(count);
      budget_.charge(step * sizeof(T));
    }
    return advance(count);
  }
  void push(const T& item) { *extend(1) = item; }
  void truncate(T* top) { top_ = top; }

  /// After a collection: hands back memory that will not be wanted soon. Gives the bytes in use.
  std::size_t trim() {
    touched_ = std::max(touched_, charged_);
    T* kept = top_ + 3 * size() + (std::size_t{8} << 20) / sizeof(T);
    kept = std::min(kept, top_ + budget_.limit() / 8 / sizeof(T));
    if (touched_ > kept) {
      Region::clear(kept, touched_);
      touched_ = kept;
    }
    charged_ = top_;
    return size() * sizeof(T);
  }

private:
  static constexpr std::size_t step = (std::size_t{16} << 10) / sizeof(T);
  /// What may be pushed between passing the limit and the machine's noticing.
  static constexpr std::size_t overshoot = std::size_t{64} << 20;

  T* advance(std::size_t count) {
    T* start = top_;
    top_ += count;
    return start;
  }
  [[gnu::noinline]] std::size_t grow(std::size_t count) {
    T* wanted = top_ + count + step;
    if (reinterpret_cast<std::byte*>(wanted) > region_.end())
      budget_.exhausted();
    const auto added = static_cast<std::size_t>(wanted - charged_);
    charged_ = wanted;
    return added * sizeof(T);
  }

  Budget& budget_;
  Region region_;
  T* origin_;
  T* base_;
  T* top_;
  T* charged_;
  T* touched_;
};

} // namespace plener
