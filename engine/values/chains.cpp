#include "engine/values/chains.h"

#include "engine/values/error.h"
#include "engine/values/symbols.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SmallVector.h>

namespace plener::chains {
namespace {

/// Copies from the inside out, each shared part once.
class Freezer {
public:
  Freezer(Heap& heap, Purpose purpose) : heap_(heap), purpose_(purpose) {}

  Value freeze(Value value) {
    enter(value);
    while (!open_.empty()) {
      Open& list = open_.back();
      if (list.rest.length() == 0) {
        close();
        continue;
      }
      const Value next = lists::first(heap_, list.rest);
      list.rest = lists::rest(heap_, list.rest);
      enter(next);
    }
    return done_.back();
  }

private:
  struct Open {
    Value original;
    Value list; ///< Of the same elements.
    Value rest;
  };

  /// LLVM's hash reads the low half of a word.
  static std::uint64_t keyOf(Value value) { return std::rotl(value.bits(), 32); }

  bool mayChange(Value value) const {
    if (!value.isList() || value.length() == 0)
      return value.isPair();
    const bool quotes = !value.isRoundList() && lists::first(heap_, value) == words::quote;
    return purpose_ == Purpose::Assertion || !(quotes || heap_.isLiteral(value.address()));
  }

  Value freezeString(Value string) {
    if (purpose_ == Purpose::Code || objects::secondWord(heap_, string) == objects::frozen)
      return string;
    return objects::make(heap_, objects::Kind::String,
                         lists::make(heap_, objects::elements(heap_, string)), objects::frozen);
  }

  void enter(Value value) {
    if (!mayChange(value))
      return done_.push_back(value.isString() ? freezeString(value) : value);
    const auto [entry, isNew] = copies_.try_emplace(keyOf(value), Value::unassigned());
    if (isNew) {
      const Value list = expectList(heap_, value);
      return open_.push_back({value, list, list});
    }
    if (entry->second == Value::unassigned())
      throwWrongArgument(ErrorKind::NotList, value, "a list that does not contain itself");
    done_.push_back(entry->second);
  }

  void close() {
    const Open open = open_.pop_back_val();
    const std::span<const Value> elements = std::span(done_).last(open.list.length());
    bool same = true;
    const Value* copy = elements.data();
    for (const Value element : lists::Elements(heap_, open.list))
      same &= element == *copy++;
    const Value result = same ? open.list : lists::make(heap_, elements, open.list.bracket());
    done_.pop_back_n(elements.size());
    done_.push_back(copies_[keyOf(open.original)] = result);
  }

  Heap& heap_;
  Purpose purpose_;
  llvm::SmallVector<Open, 8> open_;
  llvm::SmallVector<Value, 32> done_;                   ///< The frozen elements of the open lists.
  llvm::SmallDenseMap<std::uint64_t, Value, 8> copies_; ///< Unassigned while a list is open.
};

} // namespace

void throwNotList(Value culprit) {
  throwWrongArgument(ErrorKind::NotList, culprit,
                     culprit.isPair() ? "a list that is neither dotted nor a ring" : "a list");
}

std::size_t length(const Heap& heap, Value list) {
  std::size_t count = 0;
  const Value end = walk(heap, list, [&](Value /*element*/) { ++count; });
  if (!end.isRoundList() && !list.isList())
    throwNotList(list);
  return count + end.length();
}

Value copyToSlice(Heap& heap, Value list) {
  const Value slice = objects::filledSlice(heap, length(heap, list), Value());
  Value* target = &heap[slice.address()];
  forEach(heap, list, [&](Value element) { *target++ = element; });
  return slice;
}

Value copyToList(Heap& heap, Value chain, std::size_t most) {
  Value end = chain;
  for (RingWatch<Value> watch; end.isPair() && most > 0 && !watch.returnsTo(end); --most)
    end = objects::cdr(heap, end);
  return end.isRoundList() ? copyToSlice(heap, chain) : chain;
}

Value splice(Heap& heap, std::span<Value> pieces, std::uint64_t segments) {
  for (std::uint64_t left = heap.hasChangeables() ? segments : 0; left != 0; left &= left - 1)
    if (Value& piece = pieces[std::countr_zero(left)]; piece.isPair())
      piece = expectList(heap, piece);
  return lists::splice(heap, pieces, segments);
}

Value freeze(Heap& heap, Value value, Purpose purpose) {
  return heap.hasChangeables() ? Freezer(heap, purpose).freeze(value) : value;
}

} // namespace plener::chains
