#pragma once

#include "lang/sigma/declarations.h"
#include "lang/sigma/keywords.h"

#include <map>

namespace plener::sigma {

/// Gives out names that are not reserved, and clash neither with those taken nor with each other.
class FreshNames {
public:
  FreshNames() = default;

  /// With every declared and built-in name taken.
  explicit FreshNames(const Declarations& declarations) {
    for (const std::string_view name : declarations.names())
      take(name);
  }

  /// False if it was taken already, or is reserved.
  bool take(std::string_view name) {
    return lastSuffixes_.emplace(name, 0).second && !isReserved(name);
  }

  /// Takes and gives `wanted`, or else the first of `wanted_1`, `wanted_2`, ... that is free.
  std::string fresh(std::string_view wanted) {
    std::string name(wanted);
    while (!take(name))
      name = std::string(wanted).append("_").append(
          std::to_string(++lastSuffixes_.find(wanted)->second));
    return name;
  }

private:
  /// The names that are taken, each with the last number that was tried after it.
  std::map<std::string, std::size_t, std::less<>> lastSuffixes_;
};

} // namespace plener::sigma
