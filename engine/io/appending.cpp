#include "engine/io/appending.h"

#include "engine/values/error.h"
#include "lang/source/stated_limits.h"

#include <llvm/Support/MemoryBuffer.h>
#include <unistd.h>

namespace plener {
namespace {

/// Enough to tell an encoding by, and quick for a program that reopens a long log again and again.
constexpr std::size_t sampleBytes = std::size_t{64} << 10;

/// Whole lines from where the text first leaves ASCII, or from its start if that is near.
std::string_view sampleOf(std::string_view bytes) {
  if (bytes.size() <= sampleBytes)
    return bytes;
  const bool isWide = bytes.substr(0, sampleBytes).find('\0') != std::string_view::npos;
  if (!isWide) {
    const auto* foreign =
        std::find_if(bytes.begin(), bytes.end(), [](char byte) { return (byte & 0x80) != 0; });
    if (foreign != bytes.end())
      bytes.remove_prefix(bytes.rfind('\n', foreign - bytes.begin()) + 1);
  }
  const std::size_t end = std::min(bytes.find('\n', sampleBytes), bytes.size());
  return bytes.substr(0, isWide ? end & ~std::size_t{1} : end);
}

} // namespace

Ending prepareToAppend(const std::string& path, Value name, std::optional<Encoding> encoding) {
  const auto file = llvm::MemoryBuffer::getFile(path, false, /*RequiresNullTerminator=*/false);
  if (!file || (*file)->getBufferSize() == 0)
    return {};
  std::string_view bytes = (*file)->getBuffer();
  const DecodedText decoded = decode(sampleOf(bytes), encoding);
  if (decoded.fault)
    throw RuntimeError{ErrorKind::File, name, "cannot add to {}: ", decoded.fault->message};

  const TextFormat format{.encoding = decoded.format.encoding, .lineEnd = decoded.format.lineEnd};
  const std::size_t unit = encodeLine(" ", format, name).size();
  const bool marked = bytes.back() == '\x1A' && (unit == 1 || bytes.size() % 2 == 1);
  bytes.remove_suffix(marked ? 1 : 0);
  Ending ending;
  if (format.encoding != Encoding::Utf8 || format.lineEnd != "\n")
    ending.format = format;
  if (const std::string lineEnd = encodeLine("\n", format, name); !bytes.ends_with(lineEnd))
    ending.missingLineEnd = lineEnd;
  if (marked && truncate(path.c_str(), static_cast<off_t>(bytes.size())) != 0)
    throw RuntimeError{ErrorKind::File, name, "cannot write the file {}"};
  return ending;
}

std::string encodeLine(std::string_view line, const TextFormat& format, Value name) {
  if (line.size() > limits::sourceBytes)
    throw RuntimeError{ErrorKind::Limit, name, "the line is too long to add to {}"};
  std::optional<std::string> bytes = encode(line, format);
  if (!bytes)
    throw RuntimeError{ErrorKind::File, name,
                       std::string("{} is in ") + encodingName(format.encoding) +
                           ", which lacks a character of this line"};
  return std::move(*bytes);
}

} // namespace plener
