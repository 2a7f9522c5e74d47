#pragma once

#include "engine/besm6/word.h"

#include <array>
#include <string_view>

namespace plener::besm6 {

/// What an address is used for. From Zero on, this is also their order in the store.
enum class Area : std::uint8_t {
  Free,
  Zero, ///< Address 0.
  Atoms,
  Properties,
  Text,
  Lists,
  Assertions,
  Tables,
  Waiting, ///< Calls that wait for a table's answers.
  Frames,
  Forks,
  Undo,
};

constexpr std::array allAreas{Area::Zero,   Area::Atoms,      Area::Properties, Area::Text,
                              Area::Lists,  Area::Assertions, Area::Tables,     Area::Waiting,
                              Area::Frames, Area::Forks,      Area::Undo};

constexpr std::string_view nameOf(Area area) {
  constexpr std::array names{"free",       "zero",   "atoms",   "properties", "text",  "lists",
                             "assertions", "tables", "waiting", "frames",     "forks", "undo"};
  return names[static_cast<std::size_t>(area)];
}

/// A number for each area.
class ByArea {
public:
  std::uint32_t& operator[](Area area) { return numbers_[static_cast<std::size_t>(area)]; }
  std::uint32_t operator[](Area area) const { return numbers_[static_cast<std::size_t>(area)]; }

  std::uint32_t sum() const {
    std::uint32_t total = 0;
    for (const std::uint32_t each : numbers_)
      total += each;
    return total;
  }

private:
  std::array<std::uint32_t, allAreas.size() + 1> numbers_{};
};

/// In words. Garbage counts until it is collected.
struct Use {
  ByArea words;
  std::uint32_t total = 0;
  std::uint32_t peak = 0;
};

} // namespace plener::besm6
