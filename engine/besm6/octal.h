#pragma once

#include "engine/besm6/word.h"

#include <string>

namespace plener::besm6 {

inline std::string octalDigits(std::uint64_t bits, std::size_t count) {
  std::string text(count, '0');
  for (auto digit = text.rbegin(); digit != text.rend(); ++digit, bits >>= 3)
    *digit = static_cast<char>('0' + (bits & 7));
  return text;
}

/// As the machine's programmers wrote them: with all their digits.
inline std::string octalWord(Word word) {
  return octalDigits(word, 16);
}
inline std::string octalAddress(StoreAddress address) {
  return octalDigits(address, 5);
}

} // namespace plener::besm6
