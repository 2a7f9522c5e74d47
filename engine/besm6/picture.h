#pragma once

#include "engine/besm6/ledger.h"
#include "engine/besm6/placement.h"
#include "engine/besm6/store.h"
#include "engine/besm6/tags.h"
#include "engine/machine/frame.h"

namespace plener::besm6 {

/// A word, and what its bits alone cannot tell: the machine has no mark for a number or for text.
struct Cell {
  enum class Form : std::uint8_t { Tagged, Integer, Real, Name, Empty };

  Word word = 0;
  Form form = Form::Empty;
};

/// The store at one moment. It must not outlive that.
class Picture {
public:
  Picture(Machine& machine, Ledger& ledger, const Placement& placement);

  Snapshot snapshot();
  Decoding decode(StoreAddress address);
  Cell cellOf(Value value) const;
  /// This, and each `...At` below, gives 0 for what has no address.
  StoreAddress addressOf(const Value* word) const;
  std::vector<NamedRegister> registers() const;

private:
  StoreAddress at(Area area, std::size_t offset) const {
    return offset < used_[area] ? static_cast<StoreAddress>(placement_.start(area) + offset) : 0;
  }
  StoreAddress atomAt(SymbolId symbol) const {
    return at(Area::Atoms, ledger_.atoms().offsetOf(symbol));
  }
  /// The last word of the undo records below that height.
  StoreAddress undoTopAt(UndoLog::Height height) const {
    return at(Area::Undo, std::size_t{height} * undoWords - 1);
  }
  StoreAddress heapAt(Address word) const;
  StoreAddress stackAt(const Value* word) const;
  StoreAddress propertiesAt(PropertyOwner owner, std::uint32_t index = 0) const;
  StoreAddress formAt(Point point) const;
  std::size_t offsetOfFork(std::size_t number) const;
  Area areaOf(StoreAddress address) const;

  Cell cellAt(Area area, Offset offset);
  Cell atomCell(Offset offset) const;
  Cell propertyCell(Offset offset) const;
  Cell heapCell(const Roll& roll, Address origin, Offset offset);
  Cell assertionCell(Offset offset) const;
  Cell tableCell(Offset offset) const;
  Cell waitingCell(Offset offset) const;
  Cell frameCell(Offset offset);
  Cell forkCell(Offset offset) const;
  Cell undoCell(Offset offset) const;
  Cell registerCell(Value value) const;
  Cell objectCell(Value value) const;
  Cell internalCell(Value value) const;
  bool isLiveFrame(const Value* header);

  // decoding.cpp
  std::string describe(Word word, StoreAddress own) const;
  std::string describeValue(Word word) const;
  std::string describeUndo(Fields fields) const;
  std::string nameAt(StoreAddress atom) const;

  Machine& machine_;
  Runtime& runtime_;
  const Ledger& ledger_;
  const Placement& placement_;
  ByArea used_;
  std::span<const Value> stack_;
  // These two are worked out on first need.
  std::vector<bool> liveFrames_;
  std::optional<llvm::DenseMap<const void*, SymbolId>> closureProcedures_;
};

} // namespace plener::besm6
