#include "lang/source/encoding.h"

#include "lang/source/recognition.h"
#include "lang/source/transcode.h"
#include "lang/source/unicode.h"

#include <algorithm>
#include <array>
#include <llvm/ADT/StringExtras.h>
#include <span>

namespace plener {
namespace {

using namespace std::string_view_literals;

constexpr char controlZ = '\x1A';

/// A spelling, and the encoding that it stands for.
using Sign = std::pair<std::string_view, Encoding>;

constexpr auto aliases = std::to_array<Sign>({
    {"utf8", Encoding::Utf8},
    {"cp65001", Encoding::Utf8},
    {"utf16", Encoding::Utf16LE},
    {"utf16le", Encoding::Utf16LE},
    {"utf16be", Encoding::Utf16BE},
    {"cp1251", Encoding::Cp1251},
    {"windows1251", Encoding::Cp1251},
    {"win1251", Encoding::Cp1251},
    {"1251", Encoding::Cp1251},
    {"koi8r", Encoding::Koi8R},
    {"koi8", Encoding::Koi8R},
    {"cp866", Encoding::Cp866},
    {"ibm866", Encoding::Cp866},
    {"866", Encoding::Cp866},
    {"dos", Encoding::Cp866},
});

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr auto byteOrderMarks = std::to_array<Sign>(
    {{utf8Mark, Encoding::Utf8}, {"\xFF\xFE", Encoding::Utf16LE}, {"\xFE\xFF", Encoding::Utf16BE}});

/// Each comes before those that it starts with.
using LineEnds = std::span<const std::string_view>;

/// CR CR LF is what converting a file to DOS line ends twice leaves.
constexpr std::array sourceLineEnds = {"\r\r\n"sv, "\r\n"sv, "\r"sv, "\n"sv};
/// These count only in a source that has none of the others. Elsewhere they may be part of a
/// string.
constexpr std::array unicodeLineEnds = {"\xC2\x85"sv, "\u2028"sv, "\u2029"sv};
constexpr std::array tableLineEnds = {"\r\n"sv, "\r"sv, "\n"sv};

/// The line end that `text` starts with; empty if there is none.
std::string_view leadingLineEnd(std::string_view text, LineEnds lineEnds) {
  if (text[0] >= ' ' && isAscii(text[0]))
    return {};
  for (const std::string_view lineEnd : lineEnds)
    if (text[0] == lineEnd[0] && text.starts_with(lineEnd))
      return lineEnd;
  return {};
}

/// Makes every line end LF, and gives the first as it was.
std::string_view unifyLineEnds(std::string& text, LineEnds lineEnds) {
  std::string_view first;
  std::size_t kept = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view lineEnd = leadingLineEnd(rest, lineEnds);
    if (first.empty())
      first = lineEnd;
    text[kept++] = lineEnd.empty() ? rest[0] : '\n';
    rest.remove_prefix(std::max<std::size_t>(lineEnd.size(), 1));
  }
  text.resize(kept);
  return first.empty() ? "\n" : first;
}

/// Where the text shows that it is not one. A stray control character in a file that is otherwise
/// sound is left for its parser to judge.
std::optional<std::size_t> findBinary(std::string_view text, bool damaged) {
  const auto* found = std::find_if(text.begin(), text.end(), [&](char byte) {
    return byte == '\0' || (damaged && isAscii(byte) && isInvisible(byte));
  });
  return found == text.end() ? std::nullopt : std::optional<std::size_t>(found - text.begin());
}

bool isCodePage(Encoding encoding) {
  return encoding >= Encoding::Cp1251;
}

/// Whether the bytes are UTF-8 for nothing but Cyrillic and signs, as no real text in a code page
/// is.
bool isRussianUtf8(std::string_view bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), isAscii) || !isValidUtf8(bytes))
    return false;
  while (!bytes.empty()) {
    const char32_t next = takeCharacter(bytes);
    if (next > U'~' && !(next >= U'\u0400' && next <= U'\u045F') &&
        !(next >= U'\u2000' && next <= U'\u22FF') && next != U'×' && next != U'¬' &&
        next != U'\u00A0')
      return false;
  }
  return true;
}

std::string describeDamage(Encoding encoding, bool named) {
  const std::string cause = std::string("the bytes here are not valid ") + encodingName(encoding);
  return cause + (named ? "; is --encoding right?" : ": the file is damaged or mixes encodings");
}

std::string describeDoubt(const Recognition& recognition) {
  std::string message = "the file is not UTF-8, and its encoding is not clear";
  std::string_view separator = ": it may read ";
  for (const Recognition::Reading& reading : recognition.readings) {
    message.append(separator).append("\"" + abbreviate(reading.sample) + "\" in ");
    message += encodingName(reading.encoding);
    separator = " or ";
  }
  return message + "; name it with --encoding (cp1251, koi8-r, cp866), or save the file as UTF-8";
}

enum class Content : std::uint8_t { Source, Table };

LineEnds lineEndsOf(Content content, std::string_view text) {
  if (content == Content::Table)
    return tableLineEnds;
  if (text.find_first_of("\r\n") == std::string::npos)
    return unicodeLineEnds;
  return sourceLineEnds;
}

DecodedText decodeAs(Content content, std::string_view bytes, std::optional<Encoding> encoding) {
  DecodedText result;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    result.fault = {0, "the file is in UTF-32, which is not supported; save it as UTF-8"};
    return result;
  }
  TextFormat& format = result.format;
  if (encoding && isCodePage(*encoding) && isRussianUtf8(bytes))
    encoding = Encoding::Utf8;
  const bool named = encoding.has_value();
  for (const auto& [mark, marked] : byteOrderMarks)
    if (!format.byteOrderMark && bytes.starts_with(mark)) {
      bytes.remove_prefix(mark.size());
      format.byteOrderMark = true;
      encoding = marked;
    }
  const Recognition recognition = encoding ? Recognition{encoding} : recognise(bytes);
  format.encoding = recognition.encoding.value_or(Encoding::Utf8);
  result.unconvincing = recognition.unconvincing;

  // DOS appends its one byte even to UTF-16.
  if (bytes.size() % 2 == 1 && bytes.back() == controlZ) {
    bytes.remove_suffix(1);
    format.endOfFileMark = true;
  }
  auto [text, damage] = toUtf8(bytes, format.encoding);
  format.endOfFileMark |= removeEndOfFileMark(text);

  if (const auto binary = findBinary(text, damage.has_value()))
    result.fault = {std::min(*binary, damage.value_or(*binary)),
                    "this is not a text file: it holds binary data"};
  else if (damage)
    result.fault = {*damage, recognition.encoding
                                 ? describeDamage(format.encoding, named && !format.byteOrderMark)
                                 : describeDoubt(recognition)};
  const LineEnds lineEnds = lineEndsOf(content, text);
  if (result.fault) {
    std::string before = text.substr(0, result.fault->offset);
    unifyLineEnds(before, lineEnds);
    result.fault->offset = before.size();
  }
  format.lineEnd = unifyLineEnds(text, lineEnds);
  result.text = std::move(text);
  return result;
}

} // namespace

bool removeEndOfFileMark(std::string& text) {
  const std::size_t padding = text.find_last_not_of("\x1A\r\n \0"sv) + 1;
  const std::size_t mark = text.find(controlZ, padding);
  if (mark == std::string::npos)
    return false;
  text.resize(mark);
  return true;
}

std::optional<Encoding> findEncoding(std::string_view name) {
  std::string key;
  for (const char byte : name)
    if (byte != '-' && byte != '_')
      key += llvm::toLower(byte);
  for (const auto& [alias, encoding] : aliases)
    if (alias == key)
      return encoding;
  return std::nullopt;
}

const char* encodingName(Encoding encoding) {
  constexpr std::array names = {"UTF-8", "UTF-16LE", "UTF-16BE", "CP1251", "KOI8-R", "CP866"};
  return names[static_cast<std::size_t>(encoding)];
}

DecodedText decode(std::string_view bytes, std::optional<Encoding> encoding) {
  return decodeAs(Content::Source, bytes, encoding);
}

DecodedText decodeTable(std::string bytes, std::optional<Encoding> encoding) {
  // UTF-16 without a mark may be valid UTF-8 too, but its line ends and separators have a NUL.
  if (bytes.find('\0') != std::string::npos || !isValidUtf8(bytes))
    return decodeAs(Content::Table, bytes, encoding);
  TextFormat format{.byteOrderMark = bytes.starts_with(utf8Mark)};
  bytes.erase(0, format.byteOrderMark ? utf8Mark.size() : 0);
  format.endOfFileMark = removeEndOfFileMark(bytes);
  format.lineEnd = unifyLineEnds(bytes, tableLineEnds);
  return {std::move(bytes), format, {}};
}

std::optional<std::string> encode(std::string_view text, const TextFormat& format) {
  std::string saved = format.byteOrderMark ? "\uFEFF" : "";
  for (const char byte : text) {
    if (byte == '\n')
      saved += format.lineEnd;
    else
      saved += byte;
  }
  if (format.endOfFileMark)
    saved += controlZ;
  return fromUtf8(saved, format.encoding);
}

} // namespace plener
