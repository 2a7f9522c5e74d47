#pragma once

#include "engine/besm6/area.h"
#include "engine/machine/undo_log.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLFunctionalExtras.h>

namespace plener {
class Machine;
}

namespace plener::besm6 {

/// How far into its area a word lies.
using Offset = std::uint32_t;
constexpr Offset noOffset = UINT32_MAX;

// The sizes of the model's records, in words.
constexpr Offset atomHeadWords = 2; ///< Its name follows.
constexpr Offset propertyWords = 2;
constexpr Offset assertionWords = 2;
constexpr Offset forkWords = 3; ///< The temporaries that it saves follow.
constexpr Offset undoWords = 2;

/// Gives offsets to numbered things in the order of their coming.
class Roll {
public:
  Offset size() const { return static_cast<Offset>(owners_.size()); }
  /// Of its first word; noOffset if it has none.
  Offset offsetOf(std::uint32_t id) const { return id < offsets_.size() ? offsets_[id] : noOffset; }
  bool has(std::uint32_t id) const { return offsetOf(id) != noOffset; }
  /// One for each word.
  const std::vector<std::uint32_t>& owners() const { return owners_; }

  /// Unless it has its words already.
  void add(std::uint32_t id, Offset words);
  /// Closes up over those that do not stay. Each is asked about once, at its old offset.
  void retain(llvm::function_ref<bool(std::uint32_t)> stays);

private:
  std::vector<Offset> offsets_;
  std::vector<std::uint32_t> owners_;
};

/// Says which thing has which words of each area. Between two collections a thing keeps its words,
/// and new things are added at the end. The areas that are stacks need no entries here.
class Ledger {
public:
  /// The room for the `index`th property of its owner.
  struct PropertyCell {
    PropertyOwner owner;
    std::uint32_t index;
  };
  /// Index 0 is the directory's own word, and the others are its tables.
  struct TableCell {
    std::uint32_t directory;
    std::uint32_t index;
  };

  /// From now on the machine tells it of new atoms, assertions and properties.
  explicit Ledger(Machine& machine);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;

  /// Enters what has been made since it was last asked. When that is makes no difference.
  ByArea needs();
  /// After a collection, which has met `fixedRoots` that it does not move.
  void dropGarbage(std::vector<Value> fixedRoots);

  const Roll& atoms() const { return atoms_; }
  const Roll& assertions() const { return assertions_; }
  /// By the heap's addresses.
  const Roll& text() const { return text_; }
  /// By the heap's addresses, counted from its first movable one.
  const Roll& lists() const { return lists_; }
  const std::vector<PropertyCell>& properties() const { return properties_; }
  Offset offsetOfProperty(PropertyOwner owner, std::uint32_t index) const;
  const std::vector<TableCell>& tables() const { return tables_; }

private:
  class Reach;

  void enterAtom(SymbolId symbol);
  void enterProperties(PropertyOwner owner);
  void enterWords(Roll& roll, Address origin, Address& entered, Address top) const;
  void enterTables();
  void enterAllOwners();

  Machine& machine_;
  Runtime& runtime_;
  Roll atoms_;
  Roll assertions_;
  Roll text_;
  Roll lists_;
  Address textEntered_ = 1;
  Address listsEntered_;
  std::vector<PropertyCell> properties_;
  llvm::DenseMap<std::uint64_t, std::vector<Offset>> propertiesByOwner_;
  std::vector<TableCell> tables_;
  std::vector<std::uint32_t> tablesEntered_; ///< For each directory.
  std::uint64_t tablesBegun_ = 0;
};

} // namespace plener::besm6
