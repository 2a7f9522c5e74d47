#include "engine/values/budget.h"

#include "engine/values/error.h"

#include <algorithm>
#include <utility>

namespace plener {
namespace {

/// Small enough to stay in the processor's cache when little is live.
constexpr std::size_t leastAllowance = std::size_t{2} << 20;

} // namespace

Budget::Budget(std::size_t limit, bool collectConstantly)
    : attention_(collectConstantly), collectConstantly_(collectConstantly), limit_(limit) {
  planCollection();
}

void Budget::charge(std::size_t bytes) {
  used_ += bytes;
  peak_ = std::max(peak_, used_);
  if (collectionDue())
    askAttention();
}

void Budget::demand(std::size_t bytes) {
  if (used_ + bytes > limit_) {
    collectSoon(); // A program that catches the error gets its garbage back at once.
    exhausted();
  }
  charge(bytes);
}

void Budget::settle(std::size_t liveBytes) {
  used_ = settled_ = liveBytes;
  // With less room than this, the run would do little but collect.
  if (used_ > limit_ - limit_ / 8) {
    collectSoon();
    exhausted();
  }
  planCollection();
}

void Budget::limitRequests(std::size_t words, std::string refusal) {
  largestRequest_ = words;
  refusal_ = std::move(refusal);
}

void Budget::expectPossible(std::size_t words) const {
  if (words > largestRequest_)
    throw RuntimeError{ErrorKind::Limit, Value::nil(), refusal_};
}

void Budget::reprieve() {
  reprieved_ = true;
  used_ = std::min(used_, limit_ - limit_ / 8);
  nextCollection_ = used_ + limit_ / 32;
}

void Budget::endReprieve() {
  if (std::exchange(reprieved_, false))
    collectSoon();
}

void Budget::collectSoon() {
  nextCollection_ = 0;
  askAttention();
}

void Budget::planCollection() {
  // A little is held back for the small steps that are taken before the machine notices.
  const std::size_t allowance = std::min(leastAllowance + 2 * used_, limit_ - limit_ / 12 - used_);
  nextCollection_ = collectConstantly_ ? 0 : used_ + allowance;
}

void Budget::exhausted() const {
  throw RuntimeError{ErrorKind::Limit, Value::nil(),
                     "out of memory: the run needs more than its limit of " +
                         std::to_string(limit_ >> 20) + " MiB (--max-memory)"};
}

} // namespace plener
