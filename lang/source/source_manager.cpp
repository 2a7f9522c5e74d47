#include "lang/source/source_manager.h"

#include "lang/source/file_reading.h"
#include "lang/source/stated_limits.h"
#include "lang/source/unicode.h"

#include <unistd.h>

namespace plener {
namespace {

constexpr std::uint32_t blockBytes = 256;

} // namespace

SourceFile::SourceFile(FileId id, std::string name, std::string text, TextFormat format,
                       std::uint32_t linesBefore)
    : id_(id), name_(std::move(name)), text_(std::move(text)), format_(format),
      linesBefore_(linesBefore), lineStarts_{0} {
  for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1))
    lineStarts_.push_back(static_cast<std::uint32_t>(at + 1));
  std::size_t characters = 0;
  for (std::size_t at = 0; at <= text_.size(); at += blockBytes) {
    blockCharacters_.push_back(static_cast<std::uint32_t>(characters));
    characters += countCharacters(std::string_view(text_).substr(at, blockBytes));
  }
}

std::uint32_t SourceFile::charactersBefore(std::uint32_t offset) const {
  const std::uint32_t inBlock = offset % blockBytes;
  const auto count = countCharacters(std::string_view(text_).substr(offset - inBlock, inBlock));
  return blockCharacters_[offset / blockBytes] + static_cast<std::uint32_t>(count);
}

LineColumn SourceFile::locate(std::uint32_t offset) const {
  offset = std::min(offset, static_cast<std::uint32_t>(text_.size()));
  const auto next = std::upper_bound(lineStarts_.begin(), lineStarts_.end(), offset);
  return {linesBefore_ + static_cast<std::uint32_t>(next - lineStarts_.begin()),
          charactersBefore(offset) - charactersBefore(*std::prev(next)) + 1};
}

std::string_view SourceFile::line(std::uint32_t number) const {
  number -= linesBefore_;
  if (number == 0 || number > lineStarts_.size())
    return {};
  const std::size_t begin = lineStarts_[number - 1];
  const std::size_t end = number < lineStarts_.size() ? lineStarts_[number] - 1 : text_.size();
  return std::string_view(text_).substr(begin, end - begin);
}

const SourceFile* SourceManager::load(const std::string& path, std::optional<Encoding> encoding,
                                      Diagnostics& diagnostics) {
  const bool standardInput = path == "-";
  const std::string name = standardInput ? "<stdin>" : path;
  std::string bytes;
  if (const auto error = standardInput ? readStream(STDIN_FILENO, limits::sourceBytes, bytes)
                         : reader_     ? reader_(path, bytes)
                                       : readFile(path, limits::sourceBytes, bytes)) {
    diagnostics.push_back({.code = "unreadable-file",
                           .span = {},
                           .message = "cannot read " + name + ": " + describeReadError(error)});
    return nullptr;
  }
  return add(name, bytes, encoding, diagnostics);
}

std::vector<const SourceFile*> SourceManager::loadAll(std::span<const std::string> paths,
                                                      std::optional<Encoding> encoding,
                                                      Diagnostics& diagnostics) {
  std::vector<const SourceFile*> files;
  for (const std::string& path : paths)
    if (const SourceFile* file = load(path, encoding, diagnostics))
      files.push_back(file);
  if (files.size() < paths.size())
    files.clear();
  return files;
}

const SourceFile* SourceManager::add(std::string name, std::string_view bytes,
                                     std::optional<Encoding> encoding, Diagnostics& diagnostics,
                                     std::uint32_t linesBefore) {
  if (bytes.size() > limits::sourceBytes) {
    diagnostics.push_back({.code = "file-too-large",
                           .span = {},
                           .message = name + " is too large: the limit for a file is " +
                                      std::to_string(limits::sourceBytes >> 20) + " MiB"});
    return nullptr;
  }
  DecodedText decoded = decode(bytes, encoding);
  const auto id = static_cast<FileId>(files_.size() + 1);
  // A file with a fault is kept too, for its diagnostic to point into.
  files_.emplace_back(id, std::move(name), std::move(decoded.text), decoded.format, linesBefore);
  if (!decoded.fault)
    return &files_.back();
  const auto offset = static_cast<std::uint32_t>(decoded.fault->offset);
  diagnostics.push_back(
      {.code = "encoding", .span = {id, offset, offset}, .message = decoded.fault->message});
  return nullptr;
}

void SourceManager::replace(FileId id, std::string text, TextFormat format) {
  files_[id - 1] = SourceFile(id, file(id).name(), std::move(text), format);
}

} // namespace plener
