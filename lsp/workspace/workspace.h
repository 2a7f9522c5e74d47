#pragma once

#include "lsp/analysis/analysis.h"
#include "lsp/workspace/file_system.h"

namespace plener::lsp {

/// The files that an editor works on, and an analysis of each that is kept true to them.
class Workspace {
public:
  /// `checkpoint` is for Surroundings.
  explicit Workspace(std::function<void()> checkpoint);
  Workspace(Workspace&&) = delete;
  ~Workspace();

  /// Another with the same files, in which edits can be tried.
  std::unique_ptr<Workspace> copy() const;

  void addFolder(const std::string& path);
  void removeFolder(const std::string& path);

  /// With no language, the path's ending tells it.
  void open(const std::string& path, const Language* language, std::string text);
  void setText(const std::string& path, std::string text) { files_.setText(path, std::move(text)); }
  void close(const std::string& path);
  /// From here on, changes on the disk are seen.
  void refresh() { files_.refresh(); }
  /// Files may have come or gone, so that a LOAD finds another.
  void diskChanged();

  const FileSystem& files() const { return files_; }
  /// Those that are open, then those in the folders.
  std::vector<std::string> sourcePaths() const;

  /// Null if neither the editor nor the ending names one.
  const Language* languageOf(const std::string& path) const;
  /// Null if the file cannot be read, is too large or is in no known language. It is valid until
  /// the next refresh or edit.
  Analysis* analysisOf(const std::string& path);
  /// Whether, when it was last analysed, the file depended on `other`.
  bool reads(const std::string& path, const std::string& other) const;

  void checkpoint() const { checkpoint_(); }

private:
  class Document;

  std::string folderOf(const std::string& path) const;

  std::function<void()> checkpoint_;
  FileSystem files_;
  std::vector<std::string> folders_;
  std::map<std::string, const Language*> namedLanguages_;
  std::map<std::string, std::unique_ptr<Document>> documents_;
};

} // namespace plener::lsp
