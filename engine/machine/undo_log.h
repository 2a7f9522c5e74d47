#pragma once

#include "engine/code/runtime.h"

namespace plener {

/// Whose property list is meant.
struct PropertyOwner {
  enum class Kind : std::uint8_t { Identifier, Theorem, Assertion };

  Kind kind;
  std::uint32_t id;

  PropertyList& properties(Runtime& runtime) const;
  /// Must follow each change of its properties.
  void noteSet(Runtime& runtime) const {
    if (runtime.onPropertiesSet) [[unlikely]]
      runtime.onPropertiesSet(*this);
  }
};

/// The undo records of §3.5, oldest first.
///
/// Recording is kept as cheap as it can be: it never asks whether a record is redundant. The
/// collector later removes those that are (`condense`), so the log stays in proportion to the
/// forks.
class UndoLog {
public:
  using Height = std::uint32_t;

  enum class Kind : std::uint8_t {
    Variable,
    Redeclared,
    Bound,  ///< `old` lists variables to restore, each followed by its content.
    Cached, ///< No change that a program can see, and so never made permanent.
    Constant,
    Added,
    Erased,
    Property, ///< One for each PropertyOwner::Kind. `old` is (name value rank).
  };

  struct Record {
    std::uint64_t key; ///< What was changed, above four bits of Kind.
    Value old;

    static std::uint64_t keyOf(Kind kind, std::uint64_t target) {
      return target << 4 | static_cast<std::uint64_t>(kind);
    }
    Kind kind() const { return static_cast<Kind>(key & 15); }
    bool isOfSlot() const { return kind() <= Kind::Redeclared; }
    bool isOfLink() const { return kind() == Kind::Bound || kind() == Kind::Cached; }
    bool isOfAssertion() const {
      return kind() == Kind::Added || kind() == Kind::Erased ||
             (kind() >= Kind::Property && owner().kind == PropertyOwner::Kind::Assertion);
    }
    Value* slot() const { return std::bit_cast<Value*>(key >> 4); }
    std::uint32_t id() const { return static_cast<std::uint32_t>(key >> 4); }
    PropertyOwner owner() const {
      const auto offset = static_cast<int>(kind()) - static_cast<int>(Kind::Property);
      return {static_cast<PropertyOwner::Kind>(offset), id()};
    }
  };

  explicit UndoLog(Runtime& runtime) : runtime_(runtime), records_(runtime.budget) {}

  std::span<const Record> records() const { return records_.items(); }
  Height height() const { return static_cast<Height>(records_.size()); }

  /// Variables at or above the barrier are younger than every fork and mark, and need no records.
  Value* barrier() const { return barrier_; }
  void setBarrier(Value* barrier) { barrier_ = barrier; }
  void raiseBarrier(Value* barrier) { barrier_ = std::max(barrier_, barrier); }

  void assign(Value& variable, Value value) { store(Kind::Variable, variable, value); }
  /// A block in a loop reuses its slots. Its earlier run, which a failure may revive, needs them.
  void redeclare(Value& variable, Value value) { store(Kind::Redeclared, variable, value); }
  /// Fills an empty word of a link (links.h).
  void bind(Address word, Value value) { fill(Kind::Bound, word, value); }
  void cache(Address word, Value value) { fill(Kind::Cached, word, value); }
  /// Has `variable` put back as it is now when the latest binding of one of `words` is undone.
  void restoreWithBinding(Value& variable, const std::vector<Address>& words);

  void recordConstant(const Global& global) { push(Kind::Constant, global.name, global.constant); }
  /// Takes back the record that was made at `at`, if nothing has been recorded since.
  void retractConstant(const Global& global, Height at) {
    if (height() == at + 1 && records_.back().key == Record::keyOf(Kind::Constant, global.name))
      records_.truncate(records_.top() - 1);
  }
  void recordProperty(PropertyOwner owner, SymbolId name);
  void recordAdded(AssertionId id) { push(Kind::Added, id, Value()); }
  void recordErased(AssertionId id) { push(Kind::Erased, id, Value()); }

  void undoTo(Height height) {
    for (const Record* floor = records_.base() + height; records_.top() > floor;) {
      const Record record = records_.back();
      records_.truncate(records_.top() - 1);
      if (record.isOfSlot())
        *record.slot() = record.old;
      else
        undo(record);
    }
  }
  /// Makes the changes since `height` permanent. The barrier must be that of its time.
  void dropTo(Height height);
  /// Drops from the top, but not below `height`, what the barrier now shows to be needless.
  void tidy(Height height) {
    while (records_.size() > height && records_.back().isOfSlot() &&
           records_.back().slot() >= barrier_)
      records_.truncate(records_.top() - 1);
  }

  // For the collector: undo_log_collection.cpp. The first two give each old height's new one.

  /// Keeps one record of each thing between one of the `boundaries` and the next, and none of
  /// slots from `stackTop` up.
  std::vector<Height> condense(const std::vector<Height>& boundaries, const Value* stackTop);
  /// Between marking and compacting: drops the records of links that nothing can reach.
  std::vector<Height> dropDeadLinks(const Collector& collector);
  void visitRoots(Collector& collector);
  void moveLinks(Collector& collector);
  void listAssertions(std::vector<AssertionId>& ids) const;
  std::size_t trim() { return records_.trim(); }

private:
  void push(Kind kind, std::uint64_t target, Value old) {
    records_.push({Record::keyOf(kind, target), old});
  }
  void store(Kind kind, Value& variable, Value value) {
    if (&variable < barrier_)
      push(kind, std::bit_cast<std::uint64_t>(&variable), variable);
    variable = value;
  }
  void fill(Kind kind, Address word, Value value) {
    push(kind, word, Value::nil());
    runtime_.heap[word] = value;
  }
  void undo(Record record);
  void dropLostAssertions(std::vector<bool>& dropped) const;
  std::vector<Height> remove(const std::vector<bool>& dropped);

  Runtime& runtime_;
  RegionStack<Record> records_;
  Value* barrier_ = nullptr;
};

} // namespace plener
