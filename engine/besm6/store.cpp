#include "engine/besm6/store.h"

#include "engine/besm6/arithmetic.h"
#include "engine/besm6/dead_registers.h"
#include "engine/besm6/picture.h"
#include "engine/machine/machine.h"

namespace plener::besm6 {
namespace {

/// With fewer words free than this, a run would do little but collect. They also hold what is made
/// before the error can be raised, and what its cleanups need.
constexpr std::uint32_t reserveWords = 512;
constexpr std::uint32_t mostLiveWords = storeWords - reserveWords;

RuntimeError storeIsFull() {
  return {ErrorKind::Limit, Value::nil(),
          "out of memory: the run needs more than the " + std::to_string(storeWords) +
              " words of the BESM-6's store"};
}

/// Whether the instruction only gives a value to `a`, as far as frames and forks go.
bool buildsValue(Op op) {
  return op == Op::CallNative || op == Op::ApplyNative || op == Op::Splice || op == Op::MakeList ||
         op == Op::Prepend || op == Op::Cons || op == Op::MakePairs;
}

/// The interpreter's quick paths know only the host's range. Its slow ones check for themselves.
bool leavesIntegers(Point point) {
  const Instruction& next = *point.pc;
  const auto leaves = [](Value left, Value right, auto operation) {
    return left.isSmall() && right.isSmall() &&
           !fitsInteger(static_cast<std::int64_t>(std::clamp(
               operation(static_cast<double>(left.asSmall()), static_cast<double>(right.asSmall())),
               -1e18, 1e18)));
  };
  const Frame frame = point.frame;
  switch (next.op) {
  case Op::Add: return leaves(frame[next.b], frame[next.c], std::plus());
  case Op::Subtract: return leaves(frame[next.b], frame[next.c], std::minus());
  case Op::Multiply: return leaves(frame[next.b], frame[next.c], std::multiplies());
  case Op::AddImmediate:
  case Op::Step: return leaves(frame[next.b], Value::small(next.n), std::plus());
  case Op::ForStep: return frame[next.a] == Value::small(mostInteger);
  case Op::Abs: return frame[next.b] == Value::small(leastInteger);
  default: return false;
  }
}

} // namespace

/// The instruction that has just run. Its unit may have been freed since.
struct LastInstruction {
  Point point;
  Op op = Op::Nop;
  std::uint64_t failures = 0;

  /// Where an error may still be raised for it: at itself, or at the call that it has ended. Null
  /// if there is no such place.
  const Instruction* culprit(const Machine& machine) const {
    const auto [pc, frame] = machine.point;
    const bool wentStraightOn = point.frame.header() == frame.header() && point.pc + 1 == pc &&
                                failures == machine.statistics.failures;
    const bool hasReturned =
        op == Op::Return && pc != frame.unit().entry && pc[-1].op == Op::Arguments;
    return hasReturned || (wentStraightOn && buildsValue(op)) ? pc - 1 : nullptr;
  }
};

struct Store::Layout {
  explicit Layout(Machine& machine) : ledger(machine), placement(ledger.needs()) {}

  Ledger ledger;
  Placement placement;
  ByArea beforeCollection;
  std::uint32_t peak = 0;
  /// Above mostLiveWords while an error is dealt with, since what it unwinds is still live.
  std::uint32_t ceiling = mostLiveWords;
  bool reprieveEnds = false;
  bool errorWaits = false;
  LastInstruction last;
};

Store::Store(Machine& machine) : machine_(machine), layout_(std::make_unique<Layout>(machine)) {
  machine.runtime.heap.modelBesm6();
  machine.runtime.budget.limitRequests(storeWords, storeIsFull().message);
}

Store::~Store() = default;

Picture Store::picture() const {
  return {machine_, layout_->ledger, layout_->placement};
}

Use Store::use() const {
  const ByArea words = layout_->placement.granted(layout_->ledger.needs());
  return {words, words.sum(), std::max(layout_->peak, words.sum())};
}

Snapshot Store::snapshot() const {
  return picture().snapshot();
}

Decoding Store::decode(StoreAddress address) const {
  return picture().decode(address);
}

std::optional<StoreAddress> Store::addressOf(const Value* word) const {
  const StoreAddress address = picture().addressOf(word);
  return address != 0 ? std::optional(address) : std::nullopt;
}

Word Store::wordOf(Value value) const {
  return picture().cellOf(value).word;
}

std::vector<NamedRegister> Store::registers() const {
  return picture().registers();
}

void Store::beforeInstruction() {
  Layout& layout = *layout_;
  clearDeadTemporaries(machine_.point);
  const ByArea needs = layout.ledger.needs();
  if (layout.placement.isOutgrown(needs) ||
      (layout.errorWaits && layout.last.culprit(machine_) != nullptr))
    makeRoom();
  else
    layout.peak = std::max(layout.peak, std::min(needs.sum(), storeWords));
  layout.last = {machine_.point, machine_.point.pc->op, machine_.statistics.failures};
  if (leavesIntegers(machine_.point))
    throwIntegerOverflow();
}

/// Not every instruction can take an error, so it may wait for one that can, or for a safe point.
void Store::makeRoom() {
  machine_.collect();
  if (!isTooFull())
    return;
  const Instruction* culprit = layout_->last.culprit(machine_);
  if (culprit == nullptr) {
    layout_->errorWaits = true;
    return machine_.runtime.budget.collectSoon();
  }
  Point& point = machine_.point;
  point.pc = culprit;
  // The request is refused, so its value takes no room.
  if (const int result = culprit->op == Op::Arguments ? culprit->n : culprit->a;
      result >= firstTemporary)
    point.frame[result] = Value::nil();
  machine_.collect();
  refuse();
}

bool Store::isTooFull() {
  const auto isOver = [this] { return layout_->ledger.needs().sum() > layout_->ceiling + loan_; };
  // Code that has lately been evaluated keeps its expression through one collection.
  if (isOver())
    machine_.collect();
  return isOver();
}

void Store::expectRoom() {
  if (std::exchange(layout_->reprieveEnds, false))
    layout_->ceiling = mostLiveWords;
  if (isTooFull())
    refuse();
}

void Store::refuse() {
  ++refusals_;
  layout_->ceiling = std::max(mostLiveWords, layout_->ledger.needs().sum()) + reserveWords;
  layout_->reprieveEnds = false;
  throw storeIsFull();
}

void Store::endReprieve() {
  layout_->reprieveEnds = true;
  machine_.runtime.budget.collectSoon();
}

void Store::beforeCollection() {
  layout_->beforeCollection = layout_->ledger.needs();
  clearDeadVariables(machine_.point, machine_.forks);
}

void Store::afterCollection(std::vector<Value> fixedRoots) {
  Layout& layout = *layout_;
  layout.errorWaits = false;
  layout.ledger.dropGarbage(std::move(fixedRoots));
  const ByArea needs = layout.ledger.needs();
  layout.placement.rearrange(layout.beforeCollection, needs);
  layout.peak = use().peak;
  if (needs.sum() <= mostLiveWords - reserveWords)
    layout.ceiling = mostLiveWords;
}

} // namespace plener::besm6
