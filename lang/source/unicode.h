#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace plener {

constexpr char32_t replacementCharacter = 0xFFFD;
constexpr char32_t typographicMinus = 0x2212;

constexpr bool isAscii(char byte) {
  return static_cast<unsigned char>(byte) < 0x80;
}

/// Whether `byte` is the second or a later byte of a UTF-8 character.
constexpr bool isContinuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// Removes the first character of a text that is not empty. A byte that is not UTF-8 is taken
/// alone, as the replacement character.
char32_t takeCharacter(std::string_view& text);

/// Removes the last character of a text that is not empty.
char32_t takeLastCharacter(std::string_view& text);

void appendCharacter(std::string& text, char32_t character);

std::u32string toCharacters(std::string_view text);

std::size_t countCharacters(std::string_view text);

/// The offset `count` characters after `offset`, or the end of the text.
std::size_t advance(std::string_view text, std::size_t offset, std::size_t count);

/// The offset `count` characters before `offset`, or the start of the text.
std::size_t retreat(std::string_view text, std::size_t offset, std::size_t count);

/// The columns that the text takes on a terminal.
std::size_t displayWidth(std::string_view text);

/// Any white space: tabs, form feeds and no-break spaces too.
bool isSpace(char32_t character);

/// A character that is no space, yet shows nothing or disturbs the display: a control, a soft
/// hyphen, a change of writing direction.
bool isInvisible(char32_t character);

/// "U+200B".
std::string codePointName(char32_t character);

/// The text made safe for one line of a terminal: invisible characters and line ends are spelt out.
std::string printable(std::string_view text);

/// The text, or its two ends if it is too long to quote in a message.
std::string abbreviate(std::string_view text);

} // namespace plener
