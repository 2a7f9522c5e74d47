#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace plener::sigma {

enum class BuiltinId : std::uint8_t {
#define BUILTIN(id, ...) id,
#include "lang/sigma/builtins.def"
};

/// A line of builtins.def.
struct Builtin {
  BuiltinId id;
  std::string_view name;
  std::string_view sign;
  std::string_view places;
  std::string_view letters;
  std::string_view readings;
  std::string_view meaning;

  /// `reading` has an `i` for each place that is known, and an `o` for each other.
  bool runsIn(std::string_view reading) const;
};

std::span<const Builtin> allBuiltins();

inline const Builtin& builtin(BuiltinId id) {
  return allBuiltins()[static_cast<std::size_t>(id)];
}

} // namespace plener::sigma
