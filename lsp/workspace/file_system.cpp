#include "lsp/workspace/file_system.h"

#include "lang/source/file_lookup.h"
#include "lang/source/file_reading.h"
#include "lang/source/stated_limits.h"
#include "lsp/workspace/editor_text.h"

#include <llvm/Support/FileSystem.h>

namespace plener::lsp {

void FileSystem::setText(const std::string& path, std::string text) {
  open_[path] = {realPath(path), std::move(text), ++revisions_};
}

void FileSystem::close(const std::string& path) {
  open_.erase(path);
}

const FileSystem::OpenFile* FileSystem::findOpen(const std::string& path) const {
  if (const auto named = open_.find(path); named != open_.end())
    return &named->second;
  const std::string identity = realPath(path);
  for (const auto& [name, file] : open_)
    if (file.identity == identity)
      return &file;
  return nullptr;
}

FileSystem::Stamp FileSystem::stampOf(const std::string& path) const {
  if (const OpenFile* file = findOpen(path))
    return {.revision = file->revision};
  const auto [entry, isNew] = onDisk_.try_emplace(realPath(path));
  if (llvm::sys::fs::file_status status; isNew && !llvm::sys::fs::status(path, status))
    entry->second = {.modified = status.getLastModificationTime().time_since_epoch().count(),
                     .size = status.getSize()};
  return entry->second;
}

std::optional<std::string> FileSystem::read(const std::string& path) const {
  if (const OpenFile* file = findOpen(path))
    return file->text;
  // To open a pipe or a device might be to wait for ever.
  std::string bytes;
  if (!llvm::sys::fs::is_regular_file(path) || readFile(path, limits::sourceBytes, bytes) ||
      bytes.size() > limits::sourceBytes)
    return std::nullopt;
  const DecodedText decoded = decode(bytes, std::nullopt);
  if (decoded.fault)
    return std::nullopt;
  return withLineEnds(decoded.text, decoded.format.lineEnd);
}

std::vector<std::string> FileSystem::openPaths() const {
  std::vector<std::string> paths;
  paths.reserve(open_.size());
  for (const auto& [path, file] : open_)
    paths.push_back(path);
  return paths;
}

} // namespace plener::lsp
