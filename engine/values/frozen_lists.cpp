#include "engine/values/frozen_lists.h"

#include "engine/values/chains.h"

#include <llvm/ADT/DenseSet.h>
#include <map>

namespace plener {
namespace {

/// Below this length, looking through a list costs less than remembering it.
constexpr std::uint32_t shortList = 16;

/// Of anything but a list.
bool mayChange(const Heap& heap, Value value) {
  return value.isPair() ||
         (value.isString() && objects::secondWord(heap, value) != objects::frozen);
}

/// The usual case: a frozen atom, or a short list of them.
bool isPlainlyFrozen(const Heap& heap, Value value) {
  if (!value.isList())
    return !mayChange(heap, value);
  if (value.length() >= shortList)
    return false;
  for (; value.length() != 0; value = lists::rest(heap, value))
    if (const Value element = lists::first(heap, value);
        element.isList() ? element.length() != 0 : mayChange(heap, element))
      return false;
  return true;
}

} // namespace

/// Each list is noted as its check begins, which also keeps shared parts from being checked twice.
/// A check that fails must therefore forget what is noted.
class FrozenLists::Knowledge {
public:
  explicit Knowledge(const Heap& heap) : heap_(heap) {}

  bool isFrozen(Value value) {
    hasNoted_ = false;
    pending_.assign(1, value);
    for (std::size_t checked = 0; !pending_.empty(); ++checked) {
      const Value next = pending_.back();
      pending_.pop_back();
      if (!next.isList()) {
        if (hasNoted_)
          forget();
        return false;
      }
      if (checked < shortList || note(next))
        schedulePartsOf(next);
    }
    return true;
  }

  void forget() {
    lists_ = llvm::DenseSet<std::uint64_t>();
    runs_.clear();
  }

private:
  /// Whether it is new. LLVM's hash reads the low half of a word, and the address is in the other.
  bool note(Value list) {
    const bool isNew = lists_.insert(std::rotl(list.bits(), 32)).second;
    hasNoted_ |= isNew;
    return isNew;
  }

  void schedule(Value element) {
    if (!isPlainlyFrozen(heap_, element))
      pending_.push_back(element);
  }
  void scheduleWords(Address begin, Address end) {
    for (; begin < end; ++begin)
      schedule(heap_[begin]);
  }

  void schedulePartsOf(Value list) {
    while (list.isCell()) {
      schedule(lists::first(heap_, list));
      list = lists::rest(heap_, list);
      // Lists that share a tail agree on its length, so a sample of the cells will do.
      if (list.isCell() && list.length() % shortList == 0 && !note(list))
        return;
    }
    if (list.length() < shortList)
      scheduleWords(list.address(), list.address() + list.length());
    else
      scheduleRun(list.address(), list.address() + list.length());
  }

  /// Those of the words that no known run covers. The runs that it touches become one.
  void scheduleRun(Address begin, Address end) {
    auto run = runs_.upper_bound(begin);
    if (run == runs_.begin() || std::prev(run)->second < begin)
      run = runs_.emplace_hint(run, begin, begin);
    else
      --run;
    for (Address& known = run->second; known < end;) {
      hasNoted_ = true;
      const auto next = std::next(run);
      const bool meets = next != runs_.end() && next->first <= end;
      scheduleWords(known, meets ? next->first : end);
      known = meets ? next->second : end;
      if (meets)
        runs_.erase(next);
    }
  }

  const Heap& heap_;
  llvm::DenseSet<std::uint64_t> lists_;
  std::map<Address, Address> runs_; ///< From where each begins to where it ends.
  std::vector<Value> pending_;      ///< Lists, and whatever may change.
  bool hasNoted_ = false;
};

FrozenLists::FrozenLists(Heap& heap) : heap_(heap), knowledge_(std::make_unique<Knowledge>(heap)) {}

FrozenLists::~FrozenLists() = default;

Value FrozenLists::freezeSlowly(Value value) {
  return isPlainlyFrozen(heap_, value) || knowledge_->isFrozen(value)
             ? value
             : chains::freeze(heap_, value, chains::Purpose::Assertion);
}

void FrozenLists::forget() {
  knowledge_->forget();
}

} // namespace plener
