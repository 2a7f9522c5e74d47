#include "lang/source/unicode.h"

#include <algorithm>
#include <array>
#include <llvm/ADT/StringExtras.h>
#include <utf8proc.h>

namespace plener {
namespace {

constexpr char32_t byteOrderMark = 0xFEFF;
constexpr char32_t nextLine = 0x85;
constexpr char32_t nonJoiner = 0x200C;
constexpr char32_t joiner = 0x200D;

utf8proc_category_t category(char32_t character) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(character));
}

} // namespace

char32_t takeCharacter(std::string_view& text) {
  utf8proc_int32_t character = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &character);
  text.remove_prefix(size > 0 ? size : 1);
  return size > 0 ? static_cast<char32_t>(character) : replacementCharacter;
}

char32_t takeLastCharacter(std::string_view& text) {
  std::size_t start = text.size() - 1;
  while (start > 0 && isContinuation(text[start]))
    --start;
  std::string_view last = text.substr(start);
  text.remove_suffix(last.size());
  return takeCharacter(last);
}

void appendCharacter(std::string& text, char32_t character) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), size);
}

std::u32string toCharacters(std::string_view text) {
  std::u32string characters;
  while (!text.empty())
    characters += takeCharacter(text);
  return characters;
}

std::size_t countCharacters(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), isContinuation);
}

std::size_t advance(std::string_view text, std::size_t offset, std::size_t count) {
  std::string_view rest = text.substr(offset);
  for (; count > 0 && !rest.empty(); --count)
    takeCharacter(rest);
  return text.size() - rest.size();
}

std::size_t retreat(std::string_view text, std::size_t offset, std::size_t count) {
  std::string_view before = text.substr(0, offset);
  for (; count > 0 && !before.empty(); --count)
    takeLastCharacter(before);
  return before.size();
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty())
    width += utf8proc_charwidth(static_cast<utf8proc_int32_t>(takeCharacter(text)));
  return width;
}

bool isSpace(char32_t character) {
  // Joining two files leaves the second one's byte-order mark in the middle.
  if ((character >= '\t' && character <= '\r') || character == nextLine ||
      character == byteOrderMark)
    return true;
  const auto kind = category(character);
  return kind == UTF8PROC_CATEGORY_ZS || kind == UTF8PROC_CATEGORY_ZL ||
         kind == UTF8PROC_CATEGORY_ZP;
}

bool isInvisible(char32_t character) {
  // Some scripts need the joiners to spell their words.
  if (isSpace(character) || character == nonJoiner || character == joiner)
    return false;
  const auto kind = category(character);
  return kind == UTF8PROC_CATEGORY_CC || kind == UTF8PROC_CATEGORY_CF;
}

std::string codePointName(char32_t character) {
  std::string digits = llvm::utohexstr(character);
  if (digits.size() < 4)
    digits.insert(0, 4 - digits.size(), '0');
  return "U+" + digits;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const char32_t character = takeCharacter(text);
    if (character == '\n')
      result += "\\n";
    else if (isInvisible(character))
      result += "<" + codePointName(character) + ">";
    else
      appendCharacter(result, isSpace(character) ? U' ' : character);
  }
  return result;
}

std::string abbreviate(std::string_view text) {
  constexpr std::size_t keptAtEachEnd = 24;
  if (countCharacters(text) <= 2 * keptAtEachEnd + 3)
    return std::string(text);
  const std::size_t tail = retreat(text, text.size(), keptAtEachEnd);
  return std::string(text, 0, advance(text, 0, keptAtEachEnd)).append("...").append(text, tail);
}

} // namespace plener
