#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace plener {

enum class Encoding { Utf8, Utf16LE, Utf16BE, Cp1251, Koi8R, Cp866 };

/// The encoding that `--encoding` means by `name`, in any case and under its usual aliases.
std::optional<Encoding> findEncoding(std::string_view name);

/// "KOI8-R": a name that findEncoding accepts.
const char* encodingName(Encoding encoding);

/// How a file was saved: all that decoding takes out of its text.
struct TextFormat {
  Encoding encoding = Encoding::Utf8;
  bool byteOrderMark = false;
  std::string_view lineEnd = "\n"; ///< That of the first line.
  bool endOfFileMark = false;      ///< The Ctrl-Z of DOS.
};

struct DecodedText {
  struct Fault {
    std::size_t offset; ///< In `text`.
    std::string message;
  };

  /// Valid UTF-8 with LF line ends. With a fault, it is fit only to show where the fault is.
  std::string text;
  TextFormat format;
  std::optional<Fault> fault;
  /// Some of its words, if the code page is a guess that they do little to confirm.
  std::string unconvincing = {};
};

/// A byte-order mark decides the encoding; failing that, `encoding`; failing that, the bytes.
/// A code page gives way to what is plainly UTF-8, since one run may read files of both kinds.
DecodedText decode(std::string_view bytes, std::optional<Encoding> encoding);

/// The same for a table, whose fields are exact: valid UTF-8 is always taken as that, in place, and
/// only LF, CRLF and CR end a line.
DecodedText decodeTable(std::string bytes, std::optional<Encoding> encoding);

/// Removes the Ctrl-Z of DOS from the end, with the padding that may follow it. False if there is
/// none.
bool removeEndOfFileMark(std::string& text);

/// The bytes of `text` saved in `format`. None if the encoding lacks one of its characters.
std::optional<std::string> encode(std::string_view text, const TextFormat& format);

} // namespace plener
