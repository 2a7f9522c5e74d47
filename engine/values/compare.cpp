#include "engine/values/compare.h"

#include "engine/values/chains.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <optional>

namespace plener {
namespace {

/// Past this many steps, comparing starts to look for shared parts, and hashing stops.
constexpr std::size_t manySteps = std::size_t{1} << 18;

/// Raw words compare exactly, since a box never holds a NaN.
std::span<const Value> rawWords(const Heap& heap, Value box) {
  return {&heap[box.address() + 1], heap[box.address()].address()};
}

/// The book's reals have one zero. Singles keep two, as in Lisp.
bool isZeroReal(const Heap& heap, Value value) {
  return value.is(Value::BoxKind::Real) && rawWords(heap, value)[0].bits() << 1 == 0;
}

/// Its tag and kind, or its brackets and length, whatever it is made of.
std::uint64_t outline(Value value) {
  return value.isList() ? Value::slice(0, value.length(), value.bracket()).bits()
                        : value.withAddress(0).bits();
}

bool hasFirst(Value value) {
  return value.isPair() || (value.isList() && value.length() != 0);
}

/// Of a pair or of a list that is not empty, both of which begin with their first element.
inline Value takeFirst(const Heap& heap, Value& list) {
  const Value first = heap[list.address()];
  list = list.isPair() ? objects::cdr(heap, list) : lists::rest(heap, list);
  return first;
}

class Comparison {
public:
  explicit Comparison(const Heap& heap) : heap_(heap) {}

  bool equal(Value left, Value right) {
    if (!step(left, right))
      return false;
    while (!pending_.empty()) {
      const auto [ours, theirs] = pending_.pop_back_val();
      if ((++steps_ <= manySteps || isFirstMeeting(ours, theirs)) && !step(ours, theirs))
        return false;
    }
    return true;
  }

private:
  /// Lists that share their parts can be exponentially larger than the memory that they take.
  bool isFirstMeeting(Value ours, Value theirs) {
    if (!met_)
      met_.emplace();
    return met_->insert({std::rotl(ours.bits(), 32), std::rotl(theirs.bits(), 32)}).second;
  }

  /// False if they surely differ.
  bool putOff(Value ours, Value theirs) {
    if (ours == theirs || ours.isUnique())
      return ours == theirs;
    pending_.emplace_back(ours, theirs);
    return true;
  }

  bool step(Value ours, Value theirs) {
    if (ours.isPair() || theirs.isPair())
      return stepChains(ours, theirs);
    if (outline(ours) != outline(theirs))
      return false;
    if (ours.isString())
      return llvm::equal(objects::elements(heap_, ours), objects::elements(heap_, theirs));
    if (!ours.isList())
      return sameNumber(heap_, ours, theirs) ||
             (isZeroReal(heap_, ours) && isZeroReal(heap_, theirs));
    for (const Value element : lists::Elements(heap_, ours)) {
      if (!putOff(element, lists::first(heap_, theirs)))
        return false;
      theirs = lists::rest(heap_, theirs);
    }
    return true;
  }

  bool stepChains(Value ours, Value theirs) {
    const auto continues = [](Value chain) {
      return chain.isPair() || (chain.isRoundList() && chain.length() != 0);
    };
    for (chains::RingWatch<std::pair<Value, Value>> watch; ours.isPair() || theirs.isPair();
         ++steps_) {
      if (ours == theirs || watch.returnsTo({ours, theirs}))
        return true;
      if (!continues(ours) || !continues(theirs) ||
          !putOff(takeFirst(heap_, ours), takeFirst(heap_, theirs)))
        return false;
    }
    return putOff(ours, theirs);
  }

  const Heap& heap_;
  llvm::SmallVector<std::pair<Value, Value>, 16> pending_;
  std::size_t steps_ = 0;
  std::optional<llvm::DenseSet<std::pair<std::uint64_t, std::uint64_t>>> met_;
};

/// Of anything that has no first element.
std::uint64_t hashAtom(const Heap& heap, Value value) {
  if (!value.isString() && !value.is(Value::Tag::Box))
    return value.is(Value::Tag::Object) ? heap.identityOf(value) : value.bits();
  std::uint64_t hash = outline(value);
  if (!isZeroReal(heap, value))
    for (const Value word :
         value.isString() ? objects::elements(heap, value) : rawWords(heap, value))
      hash = mixHash(hash, word.bits());
  return hash;
}

} // namespace

bool sameNumber(const Heap& heap, Value left, Value right) {
  return outline(left) == outline(right) &&
         llvm::equal(rawWords(heap, left), rawWords(heap, right));
}

bool equalContents(const Heap& heap, Value left, Value right) {
  return Comparison(heap).equal(left, right);
}

std::uint64_t hashContents(const Heap& heap, Value value) {
  llvm::SmallVector<Value, 16> rests; // Of the lists that have been begun.
  std::uint64_t hash = 0;
  for (std::size_t steps = 0; steps < manySteps; ++steps) {
    if (!hasFirst(value)) {
      hash = mixHash(hash, hashAtom(heap, value));
      if (rests.empty())
        break;
      value = rests.pop_back_val();
    } else if (const Value first = takeFirst(heap, value); hasFirst(first)) {
      hash = mixHash(hash, 1);
      rests.push_back(std::exchange(value, first));
    } else {
      hash = mixHash(hash, hashAtom(heap, first));
    }
  }
  return hash;
}

std::uint64_t hashIdentity(const Heap& heap, Value value) {
  return hasFirst(value) || value.isString() ? heap.identityOf(value) : hashAtom(heap, value);
}

} // namespace plener
