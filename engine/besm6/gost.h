#pragma once

#include "engine/besm6/word.h"

#include <optional>
#include <string>
#include <string_view>

/// The machine's characters: GOST 10859.
namespace plener::besm6 {

/// Nothing if the standard lacks the character.
std::optional<std::uint8_t> gostCode(char32_t character);
/// A letter of both alphabets is given as the Cyrillic one.
char32_t gostCharacter(std::size_t code);

/// One spelling for all the names that differ only in look-alike letters: they are Cyrillic if some
/// other letter is, and otherwise Latin. So words of either alphabet keep their order.
std::string unifyLookAlikes(std::string_view name);

constexpr std::size_t charactersInWord = 6;

/// The characters that go in a name's `number`th word.
std::string_view wordOfName(std::string_view name, std::size_t number);
/// At most six, the first on the left. One that the standard lacks is 0376, and 0377 fills the
/// word.
Word packCharacters(std::string_view characters);

} // namespace plener::besm6
