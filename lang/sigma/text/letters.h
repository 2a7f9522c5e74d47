#pragma once

/// The letters of words: those of ASCII, and of Unicode's Cyrillic block.
namespace plener::sigma {

constexpr bool isLetter(char32_t character) {
  const auto within = [&](char32_t first, char32_t last) {
    return character >= first && character <= last;
  };
  return within('a', 'z') || within('A', 'Z') || within(0x400, 0x481) || within(0x48A, 0x4FF);
}

constexpr bool isCapital(char32_t letter) {
  if (letter < 0x460)
    return letter <= 'Z' || (letter >= U'Ѐ' && letter <= U'Я');
  // The rest come in pairs, capital first. The two forms of the palochka stand apart, around seven.
  const bool isShifted = letter > U'Ӏ' && letter < U'ӏ';
  return letter % 2 == (isShifted ? 1 : 0);
}

} // namespace plener::sigma
