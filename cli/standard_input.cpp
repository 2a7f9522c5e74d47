#include "cli/standard_input.h"

#include "lang/source/stated_limits.h"

#include <cstdio>
#include <utility>

namespace plener::cli {
namespace {

/// Unlike std::getline, this gives way to Ctrl-C, and stops in a line that has no end.
std::string readThrough(int last) {
  std::string bytes;
  std::clearerr(stdin);
  for (int byte = 0; bytes.size() <= limits::sourceBytes && (byte = std::getchar()) != EOF;) {
    bytes += static_cast<char>(byte);
    if (byte == last)
      break;
  }
  return bytes;
}

} // namespace

bool StandardInput::isWide(std::string_view firstLine) const {
  return encoding_ == Encoding::Utf16LE || encoding_ == Encoding::Utf16BE ||
         firstLine.starts_with("\xFF\xFE") || firstLine.starts_with("\xFE\xFF") ||
         firstLine.find('\0') != std::string_view::npos;
}

std::optional<std::string> StandardInput::readLine() {
  std::string line;
  if (whole_)
    return std::getline(*whole_, line) ? std::optional(line + (whole_->eof() ? "" : "\n"))
                                       : std::nullopt;
  line = readThrough('\n');
  if (line.empty())
    return std::nullopt;
  const bool wide = !std::exchange(begun_, true) && isWide(line);
  if (wide)
    line += readThrough(EOF);
  DecodedText decoded = decode(line, encoding_);
  if (decoded.fault || line.size() > limits::sourceBytes)
    return line;
  if (wide) {
    whole_.emplace(decoded.text);
    return readLine();
  }
  if (decoded.format.encoding != Encoding::Utf8)
    encoding_ = decoded.format.encoding;
  return std::move(decoded.text);
}

} // namespace plener::cli
