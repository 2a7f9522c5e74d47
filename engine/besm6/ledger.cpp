#include "engine/besm6/ledger.h"

#include "engine/besm6/gost.h"
#include "engine/machine/machine.h"
#include "engine/tabling/tabling.h"
#include "lang/source/unicode.h"

namespace plener::besm6 {
namespace {

std::uint64_t keyOf(PropertyOwner owner) {
  return std::uint64_t{owner.id} << 2 | static_cast<std::uint64_t>(owner.kind);
}

/// An area that is too large to count is still too large.
std::uint32_t saturated(std::size_t words) {
  return static_cast<std::uint32_t>(std::min<std::size_t>(words, UINT32_MAX / allAreas.size()));
}

} // namespace

void Roll::add(std::uint32_t id, Offset words) {
  if (has(id))
    return;
  if (offsets_.size() <= id)
    offsets_.resize(2 * std::size_t{id} + 1, noOffset);
  offsets_[id] = size();
  for (; words > 0; --words)
    owners_.push_back(id);
}

void Roll::retain(llvm::function_ref<bool(std::uint32_t)> stays) {
  Offset kept = 0;
  for (Offset next = 0; next < size();) {
    const std::uint32_t id = owners_[next];
    const bool isKept = stays(id);
    offsets_[id] = isKept ? kept : noOffset;
    for (; next < size() && owners_[next] == id; ++next)
      if (isKept)
        owners_[kept++] = id;
  }
  owners_.resize(kept);
}

/// The engine frees neither atoms nor program text, so the model finds for itself which are live.
class Ledger::Reach {
public:
  Reach(const Ledger& ledger, std::vector<Value> roots)
      : ledger_(ledger), machine_(ledger.machine_), runtime_(ledger.runtime_),
        atoms_(ledger.atoms_.size()), text_(ledger.text_.size()), pending_(std::move(roots)) {
    const Heap& heap = runtime_.heap;
    for (const std::uint32_t word : ledger.lists_.owners())
      pending_.push_back(heap[heap.firstMovable() + word]);
    markMeanings();
    markRunningText();
    while (!pending_.empty()) {
      const Value value = pending_.back();
      pending_.pop_back();
      follow(value);
    }
  }

  bool hasAtom(SymbolId symbol) const {
    return symbol < runtime_.symbols.predefinedEnd() || atoms_[ledger_.atoms_.offsetOf(symbol)];
  }
  bool hasText(Address word) const { return text_[ledger_.text_.offsetOf(word)]; }

private:
  void markAtom(SymbolId symbol) {
    if (ledger_.atoms_.has(symbol))
      atoms_[ledger_.atoms_.offsetOf(symbol)] = true;
  }

  void markText(Address first, std::uint32_t count) {
    for (Address word = first; word != first + count; ++word) {
      if (const Offset offset = ledger_.text_.offsetOf(word);
          offset != noOffset && !text_[offset]) {
        text_[offset] = true;
        pending_.push_back(runtime_.heap[word]);
      }
    }
  }

  void follow(Value value) {
    if (value.is(Value::Tag::Name))
      markAtom(value.symbol());
    else if (value.isList() && runtime_.heap.isLiteral(value.address()))
      markText(value.address(), value.length());
    else if (value.isString() && runtime_.heap.isLiteral(value.address()))
      markText(value.address(), 2);
  }

  void markMeanings() {
    for (const auto& global : runtime_.globals.all())
      if (global->isProcedure() || global->constant != Value::unassigned())
        markAtom(global->name);
    for (const PropertyCell& cell : ledger_.properties_) {
      markAtom(cell.owner.properties(runtime_).all()[cell.index].name);
      if (cell.owner.kind != PropertyOwner::Kind::Assertion)
        markAtom(cell.owner.id);
    }
    for (const UndoLog::Record& record : machine_.log.records())
      if (record.kind() >= UndoLog::Kind::Constant && !record.isOfAssertion())
        markAtom(record.id());
    for (const auto direction : {Files::Direction::Get, Files::Direction::Put})
      for (const Value name : machine_.files.openFiles(direction))
        markAtom(name.symbol());
  }

  /// The newest expression may not have begun to run.
  void markRunningText() {
    markText(runtime_.literals.newest(), 1);
    for (Frame frame = machine_.point.frame; frame && frame.caller(); frame = frame.caller()) {
      const Instruction* arguments = frame.returnTo();
      if (arguments->op == Op::Arguments && arguments[-1].op == Op::Eval && arguments[-1].flag)
        markText(static_cast<Location>(frame.caller()[arguments->a].asSmall()), 1);
    }
  }

  const Ledger& ledger_;
  Machine& machine_;
  Runtime& runtime_;
  std::vector<bool> atoms_; ///< By offset, as is the text.
  std::vector<bool> text_;
  std::vector<Value> pending_;
};

Ledger::Ledger(Machine& machine)
    : machine_(machine), runtime_(machine.runtime), listsEntered_(runtime_.heap.firstMovable()) {
  runtime_.symbols.unifyBy(unifyLookAlikes, [this](SymbolId symbol) { enterAtom(symbol); });
  for (SymbolId symbol = noSymbol + 1; symbol < runtime_.symbols.predefinedEnd(); ++symbol)
    enterAtom(symbol);
  runtime_.database.onAdded = [this](AssertionId id) {
    assertions_.add(id, assertionWords);
    enterProperties({PropertyOwner::Kind::Assertion, id});
  };
  runtime_.onPropertiesSet = [this](PropertyOwner owner) { enterProperties(owner); };
}

void Ledger::enterAtom(SymbolId symbol) {
  if (atoms_.has(symbol))
    return;
  const std::size_t length = countCharacters(runtime_.symbols.spelling(symbol));
  atoms_.add(symbol, atomHeadWords + saturated((length + charactersInWord - 1) / charactersInWord));
}

void Ledger::enterProperties(PropertyOwner owner) {
  const std::size_t count = owner.properties(runtime_).all().size();
  if (count == 0)
    return;
  for (std::vector<Offset>& cells = propertiesByOwner_[keyOf(owner)]; cells.size() < count;) {
    cells.push_back(saturated(properties_.size() * propertyWords));
    properties_.push_back({owner, static_cast<std::uint32_t>(cells.size() - 1)});
  }
}

Offset Ledger::offsetOfProperty(PropertyOwner owner, std::uint32_t index) const {
  const auto cells = propertiesByOwner_.find(keyOf(owner));
  return cells != propertiesByOwner_.end() && index < owner.properties(runtime_).all().size()
             ? cells->second[index]
             : noOffset;
}

/// A real lies in the word that has it as its value, so its box takes no room. A ratio takes two.
void Ledger::enterWords(Roll& roll, Address origin, Address& entered, Address top) const {
  while (entered < top) {
    const Value word = runtime_.heap[entered];
    const Address rawWords = word.is(Value::InternalKind::Header) ? word.address() : 0;
    if (rawWords != 1)
      roll.add(entered - origin, rawWords == 0 ? 1 : 2);
    entered = std::min(top, entered + 1 + rawWords);
  }
}

void Ledger::enterTables() {
  const TableStore& store = machine_.tabling->store();
  tablesEntered_.resize(store.directoryCount());
  for (std::uint32_t directory = 0; directory < store.directoryCount(); ++directory)
    for (std::uint32_t& index = tablesEntered_[directory]; index <= store.tableCount(directory);)
      tables_.push_back({directory, index++});
  tablesBegun_ = machine_.statistics.tables;
}

ByArea Ledger::needs() {
  const Heap& heap = runtime_.heap;
  enterWords(text_, 0, textEntered_, heap.literalTop());
  enterWords(lists_, heap.firstMovable(), listsEntered_, heap.top());
  if (tablesBegun_ != machine_.statistics.tables)
    enterTables();

  const Forks& forks = machine_.forks;
  const Tabling& tabling = *machine_.tabling;
  ByArea needs;
  needs[Area::Zero] = 1;
  needs[Area::Atoms] = saturated(atoms_.size());
  needs[Area::Properties] = saturated(properties_.size() * propertyWords);
  needs[Area::Text] = saturated(text_.size());
  needs[Area::Lists] = saturated(lists_.size());
  needs[Area::Assertions] = saturated(assertions_.size());
  needs[Area::Tables] = saturated(tables_.size());
  needs[Area::Waiting] = saturated(tabling.consumerCount() + tabling.capturedWords().size());
  needs[Area::Frames] = saturated(machine_.liveStack().size());
  needs[Area::Forks] =
      saturated(std::size_t{forks.count()} * forkWords + forks.savedWords().size());
  needs[Area::Undo] = saturated(std::size_t{machine_.log.height()} * undoWords);
  return needs;
}

void Ledger::enterAllOwners() {
  properties_.clear();
  propertiesByOwner_.clear();
  for (const auto& global : runtime_.globals.all()) {
    enterProperties({PropertyOwner::Kind::Identifier, global->name});
    enterProperties({PropertyOwner::Kind::Theorem, global->name});
  }
  for (const AssertionId id : assertions_.owners())
    enterProperties({PropertyOwner::Kind::Assertion, id});
}

void Ledger::dropGarbage(std::vector<Value> fixedRoots) {
  lists_ = {};
  listsEntered_ = runtime_.heap.firstMovable();
  tables_.clear();
  tablesEntered_.clear();
  enterTables();
  assertions_.retain([this](AssertionId id) { return runtime_.database[id].serial != 0; });
  enterAllOwners();
  needs();

  const Reach reach(*this, std::move(fixedRoots));
  atoms_.retain([&](SymbolId symbol) { return reach.hasAtom(symbol); });
  text_.retain([&](Address word) { return reach.hasText(word); });
}

} // namespace plener::besm6
