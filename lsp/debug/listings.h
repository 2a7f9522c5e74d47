#pragma once

#include "engine/code/runtime.h"
#include "engine/machine/frame.h"

#include <map>

namespace plener::debug {

/// Gives addresses to the byte code that the user has been in. They last, though each replay
/// compiles its own units. Each unit has a stretch to itself, with unused addresses around it.
class Listings {
public:
  using CodeAddress = std::uint64_t;

  struct Line {
    std::string instruction;
    Span place;
    std::string symbol = {}; ///< On the first line of a unit.
  };

  /// `name` is that of the point's unit.
  CodeAddress addressOf(const Runtime& runtime, Point point, const std::string& name);
  /// Null if no instruction is there.
  const Line* lineAt(CodeAddress address) const;
  /// Call it when units may have come or gone.
  void forgetUnits() { numbers_.clear(); }

  /// For a new launch, whose text may differ. The old addresses are not used again.
  void clear();

private:
  std::size_t numberOf(const Runtime& runtime, const Unit& unit, const std::string& name);

  std::vector<std::vector<Line>> listings_;
  std::map<std::size_t, std::size_t> byHash_;
  std::map<const Unit*, std::size_t> numbers_;
};

} // namespace plener::debug
