#include "lang/plener/layout/page.h"

#include "lang/plener/layout/item.h"
#include "lang/source/unicode.h"

#include <tuple>

namespace plener::layout {

Page::Place Page::place() const {
  return {static_cast<std::uint32_t>(lines_.size() - 1),
          static_cast<std::uint32_t>(lines_.back().code.size())};
}

void Page::link(Place start, Span source) {
  if (source.known())
    links_.push_back({source, start, place()});
}

void Page::write(std::string_view text, std::size_t width) {
  lines_.back().code += text;
  lines_.back().width += width;
}

void Page::startLine(std::size_t indent, bool blankBefore) {
  if (blankBefore)
    lines_.emplace_back();
  lines_.push_back({std::string(indent, ' '), indent});
}

std::pair<std::size_t, std::size_t> Page::commentRun(std::size_t first) const {
  std::size_t column = 0;
  std::size_t longest = 0;
  std::size_t end = first;
  for (; end < lines_.size() && !lines_[end].comment.empty(); ++end) {
    const std::size_t shared = std::max(column, lines_[end].width + 1);
    longest = std::max(longest, displayWidth(lines_[end].comment));
    if (end > first && shared + longest > lineWidth)
      break;
    column = shared;
  }
  return {end, column};
}

PrintedText Page::print() const {
  PrintedText printed;
  std::string& text = printed.text;
  std::vector<std::uint32_t> lineStarts(lines_.size());
  std::size_t runEnd = 0;
  std::size_t commentColumn = 0;
  for (std::size_t at = 0; at < lines_.size(); ++at) {
    const Line& line = lines_[at];
    lineStarts[at] = static_cast<std::uint32_t>(text.size());
    text += line.code;
    if (!line.comment.empty()) {
      if (at >= runEnd)
        std::tie(runEnd, commentColumn) = commentRun(at);
      text.append(commentColumn - line.width, ' ').append(line.comment);
    }
    text += '\n';
  }
  printed.links.reserve(links_.size());
  for (const auto& [source, begin, end] : links_)
    printed.links.push_back(
        {source, lineStarts[begin.line] + begin.byte, lineStarts[end.line] + end.byte});
  return printed;
}

} // namespace plener::layout
