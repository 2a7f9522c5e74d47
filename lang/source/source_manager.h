#pragma once

#include "lang/source/diagnostic.h"
#include "lang/source/encoding.h"

#include <deque>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

namespace plener {

/// Counted from 1; the column in characters.
struct LineColumn {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

/// One text, as valid UTF-8 with LF line ends and no byte-order mark.
class SourceFile {
public:
  SourceFile(FileId id, std::string name, std::string text, TextFormat format = {},
             std::uint32_t linesBefore = 0);

  FileId id() const { return id_; }
  /// The path as the user gave it, or a name such as "<stdin>".
  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }
  /// How the file was saved. `encode(text, format())` saves another text the same way.
  const TextFormat& format() const { return format_; }

  LineColumn locate(std::uint32_t offset) const;
  /// Without its line end.
  std::string_view line(std::uint32_t number) const;
  /// The offset at which each line starts.
  std::span<const std::uint32_t> lineStarts() const { return lineStarts_; }

private:
  std::uint32_t charactersBefore(std::uint32_t offset) const;

  FileId id_;
  std::string name_;
  std::string text_;
  TextFormat format_;
  std::uint32_t linesBefore_ = 0;
  std::vector<std::uint32_t> lineStarts_;
  /// The characters before each block of the text, so that a long line is never walked.
  std::vector<std::uint32_t> blockCharacters_;
};

/// Owns the texts that spans point into. It is the one place where bytes become text.
class SourceManager {
public:
  /// Gives the bytes of a file, as readFile does.
  using Reader = std::function<std::error_code(const std::string& path, std::string& bytes)>;

  SourceManager() = default;
  /// Files are read through `reader`, so that an editor's unsaved text can stand in for them.
  explicit SourceManager(Reader reader) : reader_(std::move(reader)) {}

  /// Reads and decodes a file; "-" is standard input. Without `encoding`, it is recognised.
  /// Null, with a diagnostic, if the file is missing, too large or not text.
  const SourceFile* load(const std::string& path, std::optional<Encoding> encoding,
                         Diagnostics& diagnostics);

  /// All the files, or none if any cannot be had.
  std::vector<const SourceFile*> loadAll(std::span<const std::string> paths,
                                         std::optional<Encoding> encoding,
                                         Diagnostics& diagnostics);

  /// The same as `load` for bytes that are already in memory. They may continue a stream, after
  /// `linesBefore`.
  const SourceFile* add(std::string name, std::string_view bytes, std::optional<Encoding> encoding,
                        Diagnostics& diagnostics, std::uint32_t linesBefore = 0);

  /// Gives a file another text, which must be as SourceFile says. Its old spans mean nothing.
  void replace(FileId id, std::string text, TextFormat format);

  const SourceFile& file(FileId id) const { return files_[id - 1]; }

private:
  Reader reader_;
  std::deque<SourceFile> files_;
};

} // namespace plener
