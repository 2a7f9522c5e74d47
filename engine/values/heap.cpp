#include "engine/values/heap.h"

#include "engine/values/error.h"

namespace plener {
namespace {

constexpr std::size_t mostLiteralWords = std::size_t{1} << 26;

} // namespace

Heap::Heap(Budget& budget)
    : budget_(budget), literalCapacity_(static_cast<Address>(
                           std::min(mostLiteralWords, budget.limit() / sizeof(Value)))),
      words_(budget, literalCapacity_) {}

Address Heap::allocateLiteral(std::size_t count) {
  budget_.demand(count * sizeof(Value));
  if (literalTop_ + count >= literalCapacity_)
    throw RuntimeError{ErrorKind::Limit, Value::nil(), "too much program text has been loaded"};
  const Address start = literalTop_;
  literalTop_ += static_cast<Address>(count);
  return start;
}

} // namespace plener
