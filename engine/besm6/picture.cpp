// The contents of each address.

#include "engine/besm6/picture.h"

#include "engine/besm6/arithmetic.h"
#include "engine/besm6/gost.h"
#include "engine/machine/machine.h"
#include "engine/tabling/tabling.h"
#include "engine/values/numbers.h"
#include "lang/source/unicode.h"

namespace plener::besm6 {
namespace {

using OwnerKind = PropertyOwner::Kind;

Cell taggedCell(Tag tag, Fields fields = {}) {
  return {tagged(tag, fields), Cell::Form::Tagged};
}

Cell integerCell(std::int64_t number) {
  return {integerWord(number), Cell::Form::Integer};
}

/// The last of `count` records that starts at or before `offset`. The first starts at 0.
std::size_t recordAround(std::size_t offset, std::size_t count, auto startOf) {
  std::size_t low = 0;
  while (count > 1) {
    const std::size_t step = count / 2;
    low += startOf(low + step) <= offset ? step : 0;
    count -= step;
  }
  return low;
}

} // namespace

Picture::Picture(Machine& machine, Ledger& ledger, const Placement& placement)
    : machine_(machine), runtime_(machine.runtime), ledger_(ledger), placement_(placement),
      used_(placement.granted(ledger.needs())), stack_(machine.liveStack()) {}

Snapshot Picture::snapshot() {
  Snapshot snapshot{std::vector<Word>(storeWords), std::vector<Area>(storeWords, Area::Free)};
  for (const Area area : allAreas) {
    const std::uint32_t start = placement_.start(area);
    std::fill_n(snapshot.areas.begin() + start, used_[area], area);
    for (Offset offset = 0; offset < used_[area]; ++offset)
      snapshot.words[start + offset] = cellAt(area, offset).word;
  }
  return snapshot;
}

std::vector<NamedRegister> Picture::registers() const {
  const Point point = machine_.point;
  const std::uint32_t forks = machine_.forks.count();
  std::vector<NamedRegister> all{
      {"form", point.frame ? formAt(point) : StoreAddress()},
      {"frame", stackAt(point.frame.header())},
      {"fork", forks == 0 ? StoreAddress() : at(Area::Forks, offsetOfFork(forks - 1))}};
  for (const Area area : std::span(allAreas).subspan(1))
    all.push_back({std::string(nameOf(area)) + " top", at(area, std::size_t{used_[area]} - 1)});
  return all;
}

// Addresses

Area Picture::areaOf(StoreAddress address) const {
  for (const Area area : allAreas)
    if (address - placement_.start(area) < used_[area])
      return area;
  return Area::Free;
}

StoreAddress Picture::heapAt(Address word) const {
  const Heap& heap = runtime_.heap;
  return heap.isLiteral(word)
             ? at(Area::Text, ledger_.text().offsetOf(word))
             : at(Area::Lists, ledger_.lists().offsetOf(word - heap.firstMovable()));
}

StoreAddress Picture::stackAt(const Value* word) const {
  const auto bytes =
      std::bit_cast<std::uintptr_t>(word) - std::bit_cast<std::uintptr_t>(stack_.data());
  return at(Area::Frames, bytes / sizeof(Value));
}

StoreAddress Picture::propertiesAt(PropertyOwner owner, std::uint32_t index) const {
  return at(Area::Properties, ledger_.offsetOfProperty(owner, index));
}

StoreAddress Picture::formAt(Point point) const {
  return heapAt(point.position().location);
}

std::size_t Picture::offsetOfFork(std::size_t number) const {
  const Forks& forks = machine_.forks;
  return number * forkWords + (forks.all()[number].savedTop - forks.savedWords().data());
}

StoreAddress Picture::addressOf(const Value* word) const {
  const Heap& heap = runtime_.heap;
  if (std::less_equal()(&heap[0], word) && std::less()(word, &heap[heap.top()]))
    return heapAt(static_cast<Address>(word - &heap[0]));
  if (const StoreAddress address = stackAt(word); address != 0)
    return address;
  for (const auto& global : runtime_.globals.all())
    if (word == &global->constant && atomAt(global->name) != 0)
      return at(Area::Atoms, ledger_.atoms().offsetOf(global->name) + 1);
  return 0;
}

// Values

Cell Picture::cellOf(Value value) const {
  // What no integer can be is the engine's own: an address in the host, or a hash.
  if (value.isSmall())
    return fitsInteger(value.asSmall()) ? integerCell(value.asSmall()) : internalCell(value);
  if (value.isList())
    return taggedCell(
        value.isCell() ? Tag::Cells : Tag::List,
        {static_cast<std::uint32_t>(value.bracket()), value.length(), heapAt(value.address())});
  if (value.isReal())
    return {nearestReal(numbers::toReal(runtime_.heap, value)), Cell::Form::Real};
  if (value.is(Value::Tag::Name))
    return taggedCell(Tag::Atom, {.kind = static_cast<std::uint32_t>(value.prefix()),
                                  .address = atomAt(value.symbol())});
  if (value.is(Value::Tag::Scale))
    return {tagged(Tag::Scale, value.asScale()), Cell::Form::Tagged};
  if (value.is(Value::Tag::Box))
    return taggedCell(Tag::Ratio, {.address = heapAt(value.address())});
  if (value.isLink())
    return taggedCell(Tag::Link, {.count = value.length(), .address = heapAt(value.address())});
  return value.is(Value::Tag::Object) ? objectCell(value) : internalCell(value);
}

Cell Picture::objectCell(Value value) const {
  if (value.isCharacter()) {
    const auto code = gostCode(value.asCharacter());
    return {tagged(Tag::Character, code ? Word{*code} : Word{1} << 30 | value.asCharacter()),
            Cell::Form::Tagged};
  }
  const int kind = static_cast<int>(value.objectKind()) - static_cast<int>(Value::ObjectKind::Pair);
  return taggedCell(static_cast<Tag>(static_cast<int>(Tag::Pair) + kind),
                    {.address = heapAt(value.address())});
}

Cell Picture::internalCell(Value value) const {
  if (value.isSmall() && machine_.stack.holds(value.asPointer<Value>()))
    return taggedCell(Tag::Slot, {.address = stackAt(value.asPointer<Value>())});
  if (value.is(Value::Tag::Mark))
    return taggedCell(Tag::Mark, {.count = value.length(), .address = undoTopAt(value.address())});
  if (value.is(Value::InternalKind::Assertion))
    return taggedCell(
        Tag::Assertion,
        {.address = at(Area::Assertions, ledger_.assertions().offsetOf(value.address()))});
  return taggedCell(value == Value::spare() ? Tag::Spare : Tag::Opaque);
}

/// For a word that is, or is a copy of, a word of a frame.
Cell Picture::registerCell(Value value) const {
  return value.is(Value::Tag::Code)
             ? taggedCell(Tag::Frame, {.address = atomAt(Unit::fromHandle(value)->procedure)})
             : cellOf(value);
}

// The areas

Cell Picture::cellAt(Area area, Offset offset) {
  switch (area) {
  case Area::Atoms: return atomCell(offset);
  case Area::Properties: return propertyCell(offset);
  case Area::Text: return heapCell(ledger_.text(), 0, offset);
  case Area::Lists: return heapCell(ledger_.lists(), runtime_.heap.firstMovable(), offset);
  case Area::Assertions: return assertionCell(offset);
  case Area::Tables: return tableCell(offset);
  case Area::Waiting: return waitingCell(offset);
  case Area::Frames: return frameCell(offset);
  case Area::Forks: return forkCell(offset);
  case Area::Undo: return undoCell(offset);
  default: return {};
  }
}

Cell Picture::atomCell(Offset offset) const {
  const SymbolId symbol = ledger_.atoms().owners()[offset];
  const Offset part = offset - ledger_.atoms().offsetOf(symbol);
  const std::string_view name = runtime_.symbols.spelling(symbol);
  if (part >= atomHeadWords)
    return {packCharacters(wordOfName(name, part - atomHeadWords)), Cell::Form::Name};
  const Global* global = runtime_.globals.find(symbol);
  if (part == 0) {
    const StoreAddress properties = propertiesAt({OwnerKind::Identifier, symbol});
    const StoreAddress ofTheorem = propertiesAt({OwnerKind::Theorem, symbol});
    const auto length =
        static_cast<std::uint32_t>(std::min<std::size_t>(countCharacters(name), 0777));
    return taggedCell(Tag::AtomHead, {length, ofTheorem, properties});
  }
  if (global == nullptr || !global->isProcedure())
    return cellOf(global != nullptr ? global->constant : Value::unassigned());
  if (global->procedure)
    return cellOf(global->isAttached() ? global->closure : global->procedure->definition);
  const Builtin& meaning = global->function != nullptr ? *global->function : *global->matcher;
  return taggedCell(Tag::Builtin, {.count = static_cast<std::uint32_t>(meaning.id)});
}

Cell Picture::propertyCell(Offset offset) const {
  const auto [owner, index] = ledger_.properties()[offset / propertyWords];
  const std::span<const PropertyList::Property> all = owner.properties(runtime_).all();
  if (index >= all.size())
    return taggedCell(Tag::Spare);
  if (offset % propertyWords != 0)
    return cellOf(all[index].value);
  return taggedCell(Tag::Property,
                    {.count = propertiesAt(owner, index + 1), .address = atomAt(all[index].name)});
}

Cell Picture::heapCell(const Roll& roll, Address origin, Offset offset) {
  const std::uint32_t id = roll.owners()[offset];
  const Value value = runtime_.heap[origin + id];
  if (value.is(Value::InternalKind::Header)) {
    const auto ratio = Value::make(Value::Tag::Box, origin + id,
                                   static_cast<std::uint32_t>(Value::BoxKind::Ratio));
    const auto [numerator, denominator] = numbers::fraction(runtime_.heap, ratio);
    return cellOf(offset == roll.offsetOf(id) ? numerator : denominator);
  }
  if (!value.isSmall() || fitsInteger(value.asSmall()))
    return cellOf(value);
  if (!closureProcedures_) {
    closureProcedures_.emplace();
    runtime_.globals.forEach([&](const Global& each) { (*closureProcedures_)[&each] = each.name; });
  }
  const auto found = closureProcedures_->find(value.asPointer<const void>());
  return found != closureProcedures_->end()
             ? taggedCell(Tag::Procedure, {.address = atomAt(found->second)})
             : cellOf(value);
}

Cell Picture::assertionCell(Offset offset) const {
  const AssertionId id = ledger_.assertions().owners()[offset];
  const Assertion& assertion = runtime_.database[id];
  if (offset % assertionWords != 0)
    return cellOf(assertion.list);
  return taggedCell(Tag::AssertionHead, {.kind = assertion.present ? 0U : 1U,
                                         .address = propertiesAt({OwnerKind::Assertion, id})});
}

Cell Picture::tableCell(Offset offset) const {
  const auto [directory, index] = ledger_.tables()[offset];
  const Tabling& tabling = *machine_.tabling;
  return cellOf(index == 0 ? tabling.store().keys(directory)
                           : tabling.answersSoFar({directory, index - 1}));
}

/// Each consumer is one word, and then the frames that it has copied.
Cell Picture::waitingCell(Offset offset) const {
  const Tabling& tabling = *machine_.tabling;
  const std::span<const Value> words = tabling.capturedWords();
  const auto startOf = [&](std::size_t number) { return number + tabling.firstWordOf(number); };
  const std::size_t number = recordAround(offset, tabling.consumerCount(), startOf);
  if (tabling.consumerCount() == 0)
    return registerCell(words[offset]);
  if (offset != startOf(number))
    return registerCell(words[offset - number - 1]);
  const auto [answers, seen] = tabling.progressOf(number);
  return taggedCell(Tag::Consumer, {.count = seen, .address = heapAt(answers.address())});
}

/// The frames between those that are running or can be revived are dead, and may name freed code.
bool Picture::isLiveFrame(const Value* header) {
  if (liveFrames_.empty()) {
    liveFrames_.resize(stack_.size());
    const auto markChain = [&](Frame frame) {
      for (; frame && !liveFrames_[frame.header() - stack_.data()]; frame = frame.caller())
        liveFrames_[frame.header() - stack_.data()] = true;
    };
    markChain(machine_.point.frame);
    for (const Forks::Fork& fork : machine_.forks.all())
      markChain(fork.resume.frame);
  }
  return liveFrames_[header - stack_.data()];
}

Cell Picture::frameCell(Offset offset) {
  if (offset == 0 || !stack_[offset - 1].is(Value::Tag::Code) || !isLiveFrame(&stack_[offset - 1]))
    return registerCell(stack_[offset]);
  const Frame frame(machine_.stack.base() + offset - 1);
  return taggedCell(
      Tag::Return,
      {.address = frame.caller() ? formAt({frame.returnTo(), frame.caller()}) : StoreAddress()});
}

/// Each fork is followed by the temporaries that have been saved since it was made.
Cell Picture::forkCell(Offset offset) const {
  const Forks& forks = machine_.forks;
  if (forks.count() == 0 || offset < offsetOfFork(0))
    return registerCell(forks.savedWords()[offset]);
  const std::size_t number =
      recordAround(offset, forks.count(), [&](std::size_t each) { return offsetOfFork(each); });
  const Forks::Fork& fork = forks.all()[number];
  switch (const std::size_t part = offset - offsetOfFork(number)) {
  case 0:
    return taggedCell(
        Tag::Fork, {.count = stackAt(fork.resume.frame.header()), .address = formAt(fork.resume)});
  case 1:
    return taggedCell(Tag::Mark, {.count = static_cast<std::uint32_t>(number),
                                  .address = undoTopAt(fork.undoHeight)});
  case 2: return cellOf(fork.name);
  default: return registerCell(fork.savedTop[part - forkWords]);
  }
}

Cell Picture::undoCell(Offset offset) const {
  const UndoLog::Record& record = machine_.log.records()[offset / undoWords];
  if (offset % undoWords != 0)
    return registerCell(record.old);
  StoreAddress changed = 0;
  if (record.isOfSlot())
    changed = stackAt(record.slot());
  else if (record.isOfLink())
    changed = heapAt(record.id());
  else if (record.isOfAssertion())
    changed = at(Area::Assertions, ledger_.assertions().offsetOf(record.id()));
  else
    changed = atomAt(record.id());
  return taggedCell(Tag::Undo,
                    {.kind = static_cast<std::uint32_t>(record.kind()), .address = changed});
}

} // namespace plener::besm6
