#pragma once

#include "engine/besm6/area.h"
#include "engine/values/value.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace plener {
class Machine;
}

namespace plener::besm6 {

class Picture;

/// Both have an entry for each of the 32768 addresses. A free word reads as zero.
struct Snapshot {
  std::vector<Word> words;
  std::vector<Area> areas;
};

struct Decoding {
  std::string text; ///< Such as "list of 3 at 01234". It may hold the program's names.
  std::optional<StoreAddress> target = {};
};

/// The model's, not the machine's. Each holds an address; 0 means none.
struct NamedRegister {
  std::string name;
  StoreAddress address;
};

/// Gives everything that a run holds an address among 32768 words. The count that stops a program
/// and the picture that a debugger shows both come from this one layout.
///
/// The const methods may be called whenever `Machine::point` is exact, and do not change the run.
class Store {
public:
  /// Also gives the machine the BESM-6's numbers and letters, so nothing may have been read yet.
  explicit Store(Machine& machine);
  ~Store();

  Use use() const;
  Snapshot snapshot() const;
  Decoding decode(StoreAddress address) const;
  /// Of a frame's register, a Global's constant, or a word of the heap or of the program's text.
  std::optional<StoreAddress> addressOf(const Value* word) const;
  /// What a word holds that has this value.
  Word wordOf(Value value) const;
  std::vector<NamedRegister> registers() const;
  /// How often the run has been told that the store is full.
  std::uint64_t refusals() const { return refusals_; }
  /// Lets so many more words be live, with no addresses: for a debugger's own expressions.
  void lend(std::uint32_t words) { loan_ = words; }

  // For the machine. The first two may collect, and may throw the error.

  /// Makes room for what the last instruction has made, and checks the range of the next one's.
  void beforeInstruction();
  /// At a safe point, after a collection.
  void expectRoom();
  /// The error has been caught, so the next safe point must find room again.
  void endReprieve();
  void beforeCollection();
  /// `fixedRoots` are those that the collector does not move.
  void afterCollection(std::vector<Value> fixedRoots);

private:
  struct Layout;

  Picture picture() const;
  void makeRoom();
  bool isTooFull();
  [[noreturn]] void refuse();

  Machine& machine_;
  std::uint64_t refusals_ = 0;
  std::uint32_t loan_ = 0;
  std::unique_ptr<Layout> layout_;
};

} // namespace plener::besm6
