#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plener::layout {

/// The text being written, line by line.
class Page {
public:
  std::size_t column() const { return lines_.back().width; }
  /// Whether nothing more can go on this line.
  bool lineIsClosed() const { return !lines_.back().comment.empty(); }

  void write(std::string_view text, std::size_t width);
  void write(char character) { write({&character, 1}, 1); }
  void writeTrailingComment(std::string_view comment) { lines_.back().comment = comment; }
  void startLine(std::size_t indent, bool blankBefore = false);

  /// The trailing comments of neighbouring lines are lined up, where there is room.
  std::string text() const;

private:
  struct Line {
    std::string code;
    std::size_t width = 0;
    std::string_view comment = {};
  };

  /// The end of the run of lines from `first` whose comments share a column, and that column.
  std::pair<std::size_t, std::size_t> commentRun(std::size_t first) const;

  std::vector<Line> lines_;
};

} // namespace plener::layout
