#include "engine/values/heap.h"

#include "engine/values/compare.h"
#include "engine/values/error.h"

#include <llvm/ADT/DenseMap.h>

namespace plener {
namespace {

constexpr std::size_t mostLiteralWords = std::size_t{1} << 26;
constexpr std::size_t identityBytes = 48;

} // namespace

struct Heap::Identities {
  /// LLVM's own hash reads only the low half of a word, and the address is in the high half.
  struct Hashing : llvm::DenseMapInfo<std::uint64_t> {
    static unsigned getHashValue(std::uint64_t bits) {
      return static_cast<unsigned>(mixHash(0, std::rotl(bits, 32)));
    }
  };
  using Numbers = llvm::DenseMap<std::uint64_t, std::uint64_t, Hashing>;

  Numbers numbers;
  std::uint64_t next = 0;
};

Heap::Heap(Budget& budget)
    : budget_(budget), literalCapacity_(static_cast<Address>(
                           std::min(mostLiteralWords, budget.limit() / sizeof(Value)))),
      words_(budget, literalCapacity_), identities_(std::make_unique<Identities>()) {}

Heap::~Heap() = default;

std::size_t Heap::trim() {
  return words_.trim() + literalTop_ * sizeof(Value) + identities_->numbers.size() * identityBytes;
}

std::uint64_t Heap::identityOf(Value value) const {
  if (isLiteral(value.address()))
    return value.bits();
  const auto [entry, isNew] = identities_->numbers.try_emplace(value.bits(), identities_->next);
  if (isNew) {
    identities_->next += 2; // Even, and so unlike the word of any literal.
    budget_.charge(identityBytes);
  }
  return entry->second;
}

void Heap::moveIdentities(const std::function<Value(Value)>& moved) {
  Identities::Numbers survivors;
  for (const auto& [bits, number] : identities_->numbers)
    if (const Value value = moved(Value::fromBits(bits)); !value.isNil())
      survivors[value.bits()] = number;
  identities_->numbers = std::move(survivors);
}

Address Heap::allocateLiteral(std::size_t count) {
  budget_.demand(count * sizeof(Value));
  if (literalTop_ + count >= literalCapacity_)
    throw RuntimeError{ErrorKind::Limit, Value::nil(), "too much program text has been loaded"};
  const Address start = literalTop_;
  literalTop_ += static_cast<Address>(count);
  return start;
}

} // namespace plener
