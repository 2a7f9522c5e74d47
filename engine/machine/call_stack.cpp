#include "engine/machine/call_stack.h"

#include "engine/values/error.h"

namespace plener {
namespace {

constexpr std::size_t stepWords = 2048;
/// Room for the largest frame and a step, beyond the limit of memory.
constexpr std::size_t marginBytes = std::size_t{1} << 20;

/// Just to touch more memory than this takes seconds, and an endless recursion should end quickly.
constexpr std::size_t plentyOfBytes = std::size_t{1} << 30;

} // namespace

CallStack::CallStack(Budget& budget)
    : budget_(budget), region_(budget.limit() + marginBytes), limit_(base()) {
  region_.expectGrowth(region_.begin());
}

void CallStack::growTo(const Value* end) {
  const std::size_t added = static_cast<std::size_t>(end - limit_) + stepWords;
  const std::size_t most = std::max(plentyOfBytes, budget_.limit() / 2);
  if (static_cast<std::size_t>(end - base()) * sizeof(Value) > most)
    throw RuntimeError{ErrorKind::Limit, Value::nil(),
                       "out of memory: the stack of calls needs more than its limit of " +
                           std::to_string(most >> 20) + " MiB, which is a part of --max-memory"};
  budget_.demand(added * sizeof(Value));
  limit_ = std::fill_n(limit_, added, Value());
}

std::size_t CallStack::trim(Value* top, std::size_t largestFrame) {
  Region::clear(top, std::max(top, limit_));
  limit_ = std::min(limit_, top + largestFrame + stepWords);
  return static_cast<std::size_t>(limit_ - base()) * sizeof(Value);
}

} // namespace plener
