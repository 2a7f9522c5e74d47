#include "engine/debug/trial.h"

#include "engine/besm6/store.h"
#include "engine/builtins/internal.h"
#include "engine/values/lists.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::debug {
namespace {

using Id = BuiltinId;

/// A few seconds' worth.
constexpr std::uint64_t mostInstructions = 200'000'000;

constexpr std::array lastingBuiltins{
    Id::Random, Id::Define,    Id::Read,   Id::Print,  Id::Mprint, Id::Digits,  Id::Open,
    Id::Active, Id::Close,     Id::Eof,    Id::Pset,   Id::Padd1,  Id::Psub1,   Id::Pfin,
    Id::Pput,   Id::Plist,     Id::Pcset,  Id::Permex, Id::Assert, Id::Passert, Id::Data,
    Id::Db,     Id::Erase,     Id::Perase, Id::Puta,   Id::Pputa,  Id::Dump,    Id::Pputh,
    Id::Echo,   Id::Translate, Id::Attach, Id::Tabled, Id::Forget, Id::Write,   Id::Flush,
    Id::Warn,   Id::ReadLine,  Id::Clock};

/// These change their first argument.
constexpr std::array storingBuiltins{Id::SetCar, Id::SetCdr,  Id::SetRef, Id::Fill,
                                     Id::Resize, Id::SetSlot, Id::Store,  Id::Remove};

bool isAmong(Native native, std::span<const Id> builtins) {
  return llvm::any_of(builtins, [native](Id id) { return nativeFor(id) == native; });
}

/// Takes the place of the machine's watcher for one evaluation, and counts its instructions.
class Limiter : public Watcher {
public:
  explicit Limiter(Machine& machine)
      : machine_(machine), outer_(std::exchange(machine.watcher, this)),
        announced_(machine.dispatch.announces()) {
    machine.dispatch.setAnnouncing(true);
  }
  Limiter(Limiter&&) = delete;
  ~Limiter() override {
    machine_.watcher = outer_;
    machine_.dispatch.setAnnouncing(announced_);
  }

  void on(Event event) override {
    // The driver must be left to end the evaluation.
    if (event == Event::Instruction && ++instructions_ > mostInstructions &&
        machine_.point.frame.caller())
      throw RuntimeError{ErrorKind::Halt, Value::nil(), "the expression has run for too long"};
  }

protected:
  Machine& machine() const { return machine_; }

private:
  Machine& machine_;
  Watcher* outer_;
  bool announced_;
  std::uint64_t instructions_ = 0;
};

/// Looks at each instruction before it runs.
class Guard : public Limiter {
public:
  Guard(Machine& machine, bool& undidChanges)
      : Limiter(machine), undidChanges_(undidChanges), statistics_(machine.statistics),
        reads_(machine.runtime.database.reads()), first_(machine.held.size()),
        firstUnit_(machine.runtime.code.nextSerial()) {
    // The collector keeps words in order, so this one stays between the old and the new.
    const Value boundary = lists::prepend(machine.runtime.heap, Value::nil(), Value::nil());
    machine.held.insert(machine.held.end(), {boundary, machine.message, machine.lastError});
    if (machine.store)
      machine.store->lend(besm6::storeWords);
  }
  Guard(Guard&&) = delete;
  ~Guard() override {
    Machine& stopped = machine();
    stopped.message = stopped.held[first_ + 1];
    stopped.lastError = stopped.held[first_ + 2];
    stopped.held.resize(first_);
    stopped.statistics = statistics_;
    if (stopped.store)
      stopped.store->lend(0);
    stopped.runtime.database.forgetReadsAfter(reads_);
    // Code depends on what is defined when it is compiled, so the run must compile its own.
    for (Global* procedure : compiled_)
      procedure->code = nullptr;
  }

  void on(Event event) override {
    if (event != Event::Instruction)
      return;
    Limiter::on(event);
    const auto [pc, frame] = machine().point;
    if (!frame.caller())
      return drive(*pc, frame);
    if (const Unit& unit = frame.unit(); pc == unit.entry && unit.serial >= firstUnit_ &&
                                         unit.owner != nullptr &&
                                         !llvm::is_contained(compiled_, unit.owner))
      compiled_.push_back(unit.owner);
    if (!isHarmless(*pc, frame)) {
      const Enclosing call = Enclosing::nearestCall(machine().point);
      refusal = call ? machine().runtime.symbols.spelling(call.name()) : "a tabled call";
      throw RuntimeError{ErrorKind::Halt, Value::nil(), ""};
    }
  }

  std::optional<std::string> refusal;

private:
  /// Undoes all, just before the driver would make it permanent.
  void drive(const Instruction& instruction, Frame driver) {
    driver_ = driver;
    if (instruction.op == Op::Commit) {
      undidChanges_ = hasChangedRunSince(driver[instruction.a]);
      machine().undoTo(driver[instruction.a]);
    }
  }

  bool isNew(Address address) const { return address > machine().held[first_].address(); }
  bool isOld(Value object) const {
    return object.is(Value::Tag::Object) && !isNew(object.address());
  }

  bool hasChangedRunSince(Value mark) const {
    return llvm::any_of(machine().log.records().subspan(mark.address()),
                        [this](const UndoLog::Record& record) {
                          if (record.isOfSlot())
                            return record.slot() < driver_.header();
                          return !record.isOfLink() ||
                                 (record.kind() == UndoLog::Kind::Bound && !isNew(record.id()));
                        });
  }

  /// To make it a constant would end the procedure for good.
  bool namesProcedure(Value name) const {
    const Global* global =
        name.isIdentifier() ? machine().runtime.globals.find(name.symbol()) : nullptr;
    return global != nullptr && global->isProcedure();
  }

  bool isHarmless(Native native, Arguments arguments) const {

    if (native == nativeFor(Id::Cset))
      return !namesProcedure(arguments[0]);
    if (isAmong(native, storingBuiltins))
      return !isOld(arguments[0]);
    return native != natives::openDeck && !isAmong(native, lastingBuiltins);
  }

  bool isHarmless(const Instruction& instruction, Frame frame) const {
    switch (instruction.op) {
    case Op::SetPart:
    case Op::SetRef:
    case Op::SetSlot: return !isOld(machine().links.follow(frame[instruction.b]));
    case Op::SetConstant: return instruction.global->name == noSymbol && !frame.unit().hasSteps;
    case Op::Commit: return !hasChangedRunSince(frame[instruction.a]);
    case Op::OpenTable: return false;
    case Op::Rebind: return !namesProcedure(frame[instruction.a]);
    case Op::CallNative:
      return isHarmless(instruction.native,
                        {&frame[instruction.b], static_cast<std::size_t>(instruction.c)});
    default: return true;
    }
  }

  bool& undidChanges_;
  Statistics statistics_;
  std::uint64_t reads_;
  std::size_t first_; ///< Of the values that it holds.
  std::uint64_t firstUnit_;
  Frame driver_;
  std::vector<Global*> compiled_;
};

} // namespace

Value tryForm(Machine& machine, Value form, Point seen, const Machine::Inspector& inspect,
              bool& undidChanges) {
  Guard guard(machine, undidChanges);
  try {
    return machine.evaluate(form, inspect, seen);
  } catch (const RuntimeError&) {
    if (guard.refusal)
      throw WouldChangeRun{*guard.refusal};
    throw;
  }
}

Value doForm(Machine& machine, Value form, Point seen, const Machine::Inspector& inspect) {
  const Limiter limiter(machine);
  return machine.evaluate(form, inspect, seen);
}

} // namespace plener::debug
