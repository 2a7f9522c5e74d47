#pragma once

#include "lang/source/source_manager.h"
#include "lsp/analysis/index.h"

namespace plener::lsp {

/// What a position's column counts.
enum class Columns : std::uint8_t { Utf16, Utf8 };

/// Counted from 0.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  bool operator==(const Position&) const = default;
};

struct Range {
  Position start;
  Position end;

  bool operator==(const Range&) const = default;
};

/// The byte of `line` at a column. One past the end means the end, and one within a character
/// means its start.
std::size_t byteAtColumn(std::string_view line, std::uint32_t column, Columns columns);

/// Converts between an editor's positions and the offsets of a file, which must outlive it.
class Positions {
public:
  Positions(const SourceFile& file, Columns columns);

  Position positionOf(Offset offset) const;
  Range rangeOf(Span span) const { return {positionOf(span.begin), positionOf(span.end)}; }
  Offset offsetOf(Position position) const;

private:
  /// An editor that sends a byte-order mark counts it, though the file's text has none.
  std::uint32_t markWidth(std::uint32_t line) const;

  const SourceFile& file_;
  Columns columns_;
  /// The characters that take two UTF-16 units. With them, a long line is never walked.
  std::vector<Offset> wide_;
};

} // namespace plener::lsp
