#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace plener::debug {

/// A hit condition: a count, after `==`, `>`, `>=`, `<`, `<=`, `%` or nothing, which means `==`.
struct HitRule {
  std::uint64_t first = 1;
  std::uint64_t last = UINT64_MAX;
  std::uint64_t period = 1;

  /// Nothing if the text is no such thing.
  static std::optional<HitRule> parse(std::string_view text);
  bool accepts(std::uint64_t hit) const { return hit >= first && hit <= last && hit % period == 0; }
};

} // namespace plener::debug
