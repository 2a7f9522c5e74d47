#include "lsp/workspace/positions.h"

#include "lang/source/unicode.h"

namespace plener::lsp {
namespace {

bool startsSurrogatePair(char byte) {
  return static_cast<unsigned char>(byte) >= 0xF0;
}

} // namespace

std::size_t byteAtColumn(std::string_view line, std::uint32_t column, Columns columns) {
  std::size_t byte = 0;
  for (std::size_t units = 0; byte < line.size();) {
    const std::size_t next = advance(line, byte, 1);
    if (columns == Columns::Utf8)
      units = next;
    else
      units += startsSurrogatePair(line[byte]) ? 2 : 1;
    if (units > column)
      break;
    byte = next;
  }
  return byte;
}

Positions::Positions(const SourceFile& file, Columns columns) : file_(file), columns_(columns) {
  for (Offset at = 0; at < file.text().size(); ++at)
    if (startsSurrogatePair(file.text()[at]))
      wide_.push_back(at);
}

std::uint32_t Positions::markWidth(std::uint32_t line) const {
  if (line > 0 || !file_.format().byteOrderMark)
    return 0;
  return columns_ == Columns::Utf8 ? 3 : 1;
}

Position Positions::positionOf(Offset offset) const {
  offset = std::min(offset, static_cast<Offset>(file_.text().size()));
  const LineColumn place = file_.locate(offset);
  const std::uint32_t line = place.line - 1;
  const Offset start = file_.lineStarts()[line];
  if (columns_ == Columns::Utf8)
    return {line, markWidth(line) + offset - start};
  const auto pairs = std::lower_bound(wide_.begin(), wide_.end(), offset) -
                     std::lower_bound(wide_.begin(), wide_.end(), start);
  return {line, markWidth(line) + place.column - 1 + static_cast<std::uint32_t>(pairs)};
}

Offset Positions::offsetOf(Position position) const {
  const auto [line, column] = position;
  if (line >= file_.lineStarts().size())
    return static_cast<Offset>(file_.text().size());
  const std::uint32_t inText = column - std::min(column, markWidth(line));
  return file_.lineStarts()[line] +
         static_cast<Offset>(byteAtColumn(file_.line(line + 1), inText, columns_));
}

} // namespace plener::lsp
