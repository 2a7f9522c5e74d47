#include "lang/source/transcode.h"

#include "lang/source/unicode.h"

#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <llvm/Support/ConvertUTF.h>

namespace plener {
namespace {

/// Owns an iconv descriptor. If the system lacks the encoding, it converts nothing.
class Converter {
public:
  Converter(Encoding from, Encoding to)
      : descriptor_(iconv_open(encodingName(to), encodingName(from))) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (isOpen())
      iconv_close(descriptor_);
  }

  /// Moves as much as can be converted from the front of `input` to `output`.
  void convert(std::string_view& input, std::string& output) {
    for (bool more = isOpen(); more && !input.empty();) {
      char* from = const_cast<char*>(input.data());
      std::size_t unread = input.size();
      char* to = buffer_.data();
      std::size_t room = buffer_.size();
      more = iconv(descriptor_, &from, &unread, &to, &room) == SIZE_MAX && errno == E2BIG;
      output.append(buffer_.data(), to);
      input.remove_prefix(input.size() - unread);
    }
  }

private:
  bool isOpen() const { return reinterpret_cast<std::intptr_t>(descriptor_) != -1; }

  iconv_t descriptor_;
  std::array<char, 1 << 16> buffer_{};
};

std::size_t validUtf8Prefix(std::string_view bytes) {
  const auto* begin = reinterpret_cast<const llvm::UTF8*>(bytes.data());
  const auto* position = begin;
  llvm::isLegalUTF8String(&position, begin + bytes.size());
  return position - begin;
}

/// `convert` moves a sound stretch of the bytes to the text; the unit after it is damaged.
template <typename Convert>
Transcoded replacingDamage(std::string_view bytes, std::size_t unitBytes, Convert convert) {
  Transcoded result;
  for (convert(bytes, result.text); !bytes.empty(); convert(bytes, result.text)) {
    if (!result.firstDamage)
      result.firstDamage = result.text.size();
    appendCharacter(result.text, replacementCharacter);
    bytes.remove_prefix(std::min(unitBytes, bytes.size()));
  }
  return result;
}

} // namespace

bool isValidUtf8(std::string_view bytes) {
  return validUtf8Prefix(bytes) == bytes.size();
}

Transcoded toUtf8(std::string_view bytes, Encoding encoding) {
  if (encoding == Encoding::Utf8)
    return replacingDamage(bytes, 1, [](std::string_view& input, std::string& output) {
      const std::size_t size = validUtf8Prefix(input);
      output.append(input, 0, size);
      input.remove_prefix(size);
    });
  Converter converter(encoding, Encoding::Utf8);
  const bool wide = encoding == Encoding::Utf16LE || encoding == Encoding::Utf16BE;
  return replacingDamage(bytes, wide ? 2 : 1, [&](std::string_view& input, std::string& output) {
    // Growing would hold two copies at once, while room that is never written costs nothing.
    output.reserve(2 * bytes.size());
    converter.convert(input, output);
  });
}

std::optional<std::string> fromUtf8(std::string_view text, Encoding encoding) {
  if (encoding == Encoding::Utf8)
    return std::string(text);
  std::string bytes;
  Converter(Encoding::Utf8, encoding).convert(text, bytes);
  return text.empty() ? std::optional(std::move(bytes)) : std::nullopt;
}

} // namespace plener
