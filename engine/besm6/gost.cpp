#include "engine/besm6/gost.h"

#include "lang/source/unicode.h"

#include <algorithm>

namespace plener::besm6 {
namespace {

/// In the order of their codes. The letters from А to Я are Cyrillic.
constexpr std::u32string_view gostCharacters = U"0123456789+-/,. "
                                               U"⏨↑()×=;[]*‘’≠<>:"
                                               U"АБВГДЕЖЗИЙКЛМНОП"
                                               U"РСТУФХЦЧШЩЫЬЭЮЯD"
                                               U"FGIJLNQRSUVWZ‾⩽⩾"
                                               U"∨∧⊃¬÷≡%◇|―_!\"Ъ°′";
static_assert(gostCharacters.size() == 0140);

/// Only a translation's names have small letters.
constexpr std::u32string_view latinLookAlikes = U"ABEKMHOPCTYXabekmhopctyx";
constexpr std::u32string_view cyrillicLookAlikes = U"АВЕКМНОРСТУХавекмнорстух";

constexpr std::uint8_t foreignCode = 0376;
constexpr std::uint8_t fillerCode = 0377;

char32_t exchanged(char32_t character, std::u32string_view from, std::u32string_view to) {
  const std::size_t place = from.find(character);
  return place == std::u32string_view::npos ? character : to[place];
}

bool isOnlyCyrillic(char32_t character) {
  return character >= U'Ѐ' && character <= U'џ' &&
         cyrillicLookAlikes.find(character) == std::u32string_view::npos;
}

} // namespace

std::optional<std::uint8_t> gostCode(char32_t character) {
  const std::size_t code =
      gostCharacters.find(exchanged(character, latinLookAlikes, cyrillicLookAlikes));
  return code == std::u32string_view::npos ? std::nullopt : std::optional<std::uint8_t>(code);
}

char32_t gostCharacter(std::size_t code) {
  return gostCharacters[code];
}

std::string unifyLookAlikes(std::string_view name) {
  if (std::ranges::all_of(name, isAscii))
    return std::string(name);
  const std::u32string characters = toCharacters(name);
  const bool isCyrillic = std::ranges::any_of(characters, isOnlyCyrillic);
  std::string unified;
  for (const char32_t each : characters)
    appendCharacter(unified, isCyrillic ? exchanged(each, latinLookAlikes, cyrillicLookAlikes)
                                        : exchanged(each, cyrillicLookAlikes, latinLookAlikes));
  return unified;
}

std::string_view wordOfName(std::string_view name, std::size_t number) {
  name.remove_prefix(advance(name, 0, number * charactersInWord));
  return name.substr(0, advance(name, 0, charactersInWord));
}

Word packCharacters(std::string_view characters) {
  Word word = 0;
  for (std::size_t place = 0; place < charactersInWord; ++place)
    word = word << 8 |
           (characters.empty() ? fillerCode
                               : gostCode(takeCharacter(characters)).value_or(foreignCode));
  return word;
}

} // namespace plener::besm6
