#include "lsp/workspace/editor_text.h"

namespace plener::lsp {
namespace {

/// The first line, and the line end after it, which the last line lacks.
std::pair<std::string_view, std::string_view> firstLineOf(std::string_view text) {
  const auto* end = std::find_if(text.begin(), text.end(),
                                 [](char byte) { return byte == '\n' || byte == '\r'; });
  const std::string_view rest(end, text.end());
  return {{text.begin(), end}, rest.substr(0, rest.starts_with("\r\n") ? 2 : 1)};
}

std::size_t byteAt(std::string_view text, Position position, Columns columns) {
  std::size_t start = 0;
  for (std::uint32_t line = 0; line < position.line && start < text.size(); ++line) {
    const auto [content, end] = firstLineOf(text.substr(start));
    start += content.size() + end.size();
  }
  return start + byteAtColumn(firstLineOf(text.substr(start)).first, position.column, columns);
}

} // namespace

void replaceRange(std::string& text, Range range, std::string_view replacement, Columns columns) {
  const std::size_t start = byteAt(text, range.start, columns);
  const std::size_t end = byteAt(text, range.end, columns);
  text.replace(std::min(start, end), std::max(start, end) - std::min(start, end), replacement);
}

DecodedText toSourceText(std::string_view text) {
  constexpr std::string_view byteOrderMark = "\uFEFF";
  DecodedText source;
  source.format.byteOrderMark = text.starts_with(byteOrderMark);
  text.remove_prefix(source.format.byteOrderMark ? byteOrderMark.size() : 0);
  if (const std::string_view end = firstLineOf(text).second; end.starts_with('\r'))
    source.format.lineEnd = end.size() == 2 ? "\r\n" : "\r";

  source.text.reserve(text.size());
  while (!text.empty()) {
    const auto [content, end] = firstLineOf(text);
    source.text.append(content).append(end.empty() ? "" : "\n");
    text.remove_prefix(content.size() + end.size());
  }
  source.format.endOfFileMark = removeEndOfFileMark(source.text);
  return source;
}

std::string withLineEnds(std::string_view text, std::string_view lineEnd) {
  return *encode(text, {.lineEnd = lineEnd});
}

} // namespace plener::lsp
