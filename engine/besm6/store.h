#pragma once

#include "engine/besm6/area.h"
#include "engine/values/value.h"

#include <optional>
#include <string>
#include <vector>

namespace plener::besm6 {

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
  virtual ~Store() = default;

  virtual Use use() const = 0;
  virtual Snapshot snapshot() const = 0;
  virtual Decoding decode(StoreAddress address) const = 0;
  /// Of a frame's register, a Global's constant, or a word of the heap or of the program's text.
  virtual std::optional<StoreAddress> addressOf(const Value* word) const = 0;
  /// What a word holds that has this value.
  virtual Word wordOf(Value value) const = 0;
  virtual std::vector<NamedRegister> registers() const = 0;
};

} // namespace plener::besm6
