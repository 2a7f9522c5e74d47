#include "lsp/debug/hit_rule.h"

#include <llvm/ADT/StringRef.h>

namespace plener::debug {

std::optional<HitRule> HitRule::parse(std::string_view text) {
  const llvm::StringRef whole = llvm::StringRef(text).trim();
  const llvm::StringRef sign = whole.take_front(whole.find_first_not_of("=<>%"));
  std::uint32_t count = 0;
  if (whole.drop_front(sign.size()).ltrim().getAsInteger(10, count))
    return std::nullopt;
  if (sign == ">" || sign == ">=")
    return HitRule{.first = std::uint64_t{count} + (sign == ">" ? 1 : 0)};
  if (count == 0)
    return std::nullopt;
  if (sign.empty() || sign == "=" || sign == "==")
    return HitRule{count, count};
  if (sign == "<" || sign == "<=")
    return HitRule{.last = count - (sign == "<" ? 1 : 0)};
  return sign == "%" ? std::optional(HitRule{.period = count}) : std::nullopt;
}

} // namespace plener::debug
