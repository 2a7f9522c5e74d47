#pragma once

#include "lang/source/source_manager.h"

#include <map>

namespace plener::lsp {

/// The files as the editor sees them: the text of those that it has open, and the disk for the
/// rest.
class FileSystem {
public:
  /// It changes whenever a file does.
  struct Stamp {
    std::uint64_t revision = 0; ///< Of an open file; zero for one on the disk.
    std::int64_t modified = 0;
    std::uint64_t size = 0;

    bool operator==(const Stamp&) const = default;
  };

  /// Opens the file, or replaces its text. It need not be on the disk.
  void setText(const std::string& path, std::string text);
  void close(const std::string& path);

  /// The disk is looked at once for each file, until `refresh`. So no analysis goes out of date in
  /// the middle of a request.
  Stamp stampOf(const std::string& path) const;
  void refresh() { onDisk_.clear(); }
  /// In UTF-8, with the file's own line ends. None unless it is open or a regular text file.
  std::optional<std::string> read(const std::string& path) const;
  std::vector<std::string> openPaths() const;

private:
  struct OpenFile {
    std::string identity;
    std::string text;
    std::uint64_t revision;
  };

  const OpenFile* findOpen(const std::string& path) const;

  std::map<std::string, OpenFile> open_;
  std::uint64_t revisions_ = 0;
  mutable std::map<std::string, Stamp> onDisk_;
};

} // namespace plener::lsp
