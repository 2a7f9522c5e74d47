#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace plener::sigma {

struct Keyword {
  enum class Role : std::uint8_t {
    Item,     ///< It begins one. Anywhere else it is a name like any other.
    Clause,   ///< It has one place in one kind of item, and is a name elsewhere.
    Reserved, ///< It is never a name.
  };

  Role role;
  std::string_view word;
  std::string_view sign; ///< That may be written for it, if any.
  std::string_view usage;
  std::string_view meaning; ///< Backquotes mark code.
};

/// Those of Sigma.g4, in its order.
std::span<const Keyword> allKeywords();

/// By its word or its sign; null if there is none.
const Keyword* keywordSpelt(std::string_view text);

bool isReserved(std::string_view word);

/// Whether the text starts with the keyword of an item, and white space.
bool startsLikeItem(std::string_view text);

} // namespace plener::sigma
