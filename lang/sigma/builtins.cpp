#include "lang/sigma/builtins.h"

#include <algorithm>
#include <array>

namespace plener::sigma {

bool Builtin::runsIn(std::string_view reading) const {
  const auto isEnough = [](char given, char needed) { return given == 'i' || needed == 'o'; };
  for (std::size_t start = 0; start < readings.size(); start += places.size() + 1)
    if (std::equal(reading.begin(), reading.end(), readings.begin() + start, isEnough))
      return true;
  return false;
}

std::span<const Builtin> allBuiltins() {
  static constexpr std::array builtins{
#define BUILTIN(id, ...) Builtin{BuiltinId::id, __VA_ARGS__},
#include "lang/sigma/builtins.def"
  };
  return builtins;
}

} // namespace plener::sigma
