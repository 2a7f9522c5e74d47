#pragma once

#include "lang/source/printed_text.h"

#include <string_view>

namespace plener::layout {

/// The text being written, line by line.
class Page {
public:
  struct Place {
    std::uint32_t line;
    std::uint32_t byte;
  };

  Place place() const;
  std::size_t column() const { return lines_.back().width; }
  /// Whether nothing more can go on this line.
  bool lineIsClosed() const { return !lines_.back().comment.empty(); }

  void write(std::string_view text, std::size_t width);
  void write(char character) { write({&character, 1}, 1); }
  void writeTrailingComment(std::string_view comment) { lines_.back().comment = comment; }
  void startLine(std::size_t indent, bool blankBefore = false);

  /// Notes that all from `start` to here stands for `source`, if that is known.
  void link(Place start, Span source);

  /// The trailing comments of neighbouring lines are lined up, where there is room.
  PrintedText print() const;

private:
  struct Line {
    std::string code;
    std::size_t width = 0;
    std::string_view comment = {};
  };
  struct Link {
    Span source;
    Place begin;
    Place end;
  };

  /// The end of the run of lines from `first` whose comments share a column, and that column.
  std::pair<std::size_t, std::size_t> commentRun(std::size_t first) const;

  std::vector<Line> lines_;
  std::vector<Link> links_;
};

} // namespace plener::layout
