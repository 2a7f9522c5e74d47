#include "lang/sigma/data/separator.h"

#include "lang/sigma/data/column.h"

#include <array>
#include <llvm/ADT/StringExtras.h>

namespace plener::sigma {
namespace {

constexpr std::string_view comma = ",";
constexpr std::string_view tab = "\t";

/// Those that spreadsheets write.
constexpr auto usualSeparators = std::to_array<std::string_view>({comma, ";", tab});

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// What a table looks like when it is cut at one separator.
struct Shape {
  std::string_view separator;
  std::size_t width = 0; ///< Of every row but the header; 0 if they differ.
  bool headerAgrees = true;
  bool hasStrayQuotes = false;
  bool hasCommasInText = false; ///< Rather than only in numbers, such as 1,5.
  Record firstRow = {};
};

/// Stops at the first row that is out of line, so a wrong separator costs next to nothing.
Shape shapeOf(const Table& table, std::string_view separator) {
  Shape shape{separator};
  RecordReader reader = table.records(separator);
  Record header;
  const bool hasHeader = table.hasHeader && reader.read(header);
  const bool hasRows = reader.read(shape.firstRow);
  const std::size_t width = hasRows ? shape.firstRow.width : header.width;
  shape.headerAgrees = !hasHeader || header.hasWidth(width);
  Record row = shape.firstRow;
  for (bool more = hasRows; more; more = reader.read(row)) {
    if (!row.hasWidth(width) || (width == 1 && table.width > 1))
      return shape;
    for (const Field& field : row.fields) {
      shape.hasStrayQuotes |= !field.isQuoted && has(field.text, "\"");
      shape.hasCommasInText =
          shape.hasCommasInText || (has(field.text, comma) && !looksLikeNumber(field.text));
    }
  }
  shape.width = width;
  return shape;
}

/// When no separator fits every row, the faults are told by the one that fits most of the first.
std::string_view nearestFit(const Table& table, std::string_view implied) {
  const auto score = [&](std::string_view separator) {
    constexpr int sampleRows = 100;
    RecordReader reader = table.records(separator);
    Record row;
    std::pair<int, int> fittingAndCut;
    for (int count = 0; count < sampleRows && reader.read(row); ++count) {
      fittingAndCut.first += row.hasWidth(table.width) ? 1 : 0;
      fittingAndCut.second += row.width > 1 ? 1 : 0;
    }
    return fittingAndCut;
  };
  std::string_view best = implied;
  for (const std::string_view separator : usualSeparators)
    if (score(separator) > score(best))
      best = separator;
  return best;
}

std::string askToChoose(std::string_view first, std::string_view second) {
  return "write " + separatorClause(first) + " or " + separatorClause(second) +
         " at the end of the rel";
}

void reportTie(Severity severity, const Shape& first, std::string_view second, Report& report) {
  report.add(severity, first.firstRow, Report::wholeRow,
             "the file is ambiguous: every row fits both " + separatorClause(first.separator) +
                 " and " + separatorClause(second) +
                 (severity == Severity::Error ? "" : ", which is taken"),
             askToChoose(first.separator, second));
}

/// The comma fits, but perhaps by chance: where the semicolon separates, 1,5 is a number.
void questionComma(const Table& table, const Shape& rival, Report& report) {
  if (!rival.headerAgrees || rival.hasStrayQuotes || rival.firstRow.width == 0)
    return;
  if (rival.width == table.width)
    reportTie(rival.hasCommasInText ? Severity::Warning : Severity::Error, rival, comma, report);
  else if (!rival.hasCommasInText)
    report.warn(rival.firstRow, Report::wholeRow,
                "the file is cut at commas, but looks like " + std::to_string(rival.width) +
                    " columns with " + separatorClause(rival.separator),
                "if it is, declare them all; " + askToChoose(rival.separator, comma));
}

} // namespace

std::string_view objectToSeparator(std::string_view separator) {
  if (countCharacters(separator) != 1)
    return R"(a separator is one character, such as ";" or "\t")";
  if (separator == "\"")
    return "a quote cannot be the separator, since it encloses fields";
  if (separator == "\n" || separator == "\r")
    return "a line end cannot be the separator, since it ends rows";
  return {};
}

std::optional<std::string_view> takeSeparatorLine(Table& table) {
  const auto [first, rest] = llvm::StringRef(table.text).split('\n');
  llvm::StringRef line = first;
  if (line.consume_front("\"") && !line.consume_back("\""))
    return std::nullopt;
  if (!line.consume_front_insensitive("sep=") || !objectToSeparator(line).empty() ||
      llvm::isAlnum(line.front()))
    return std::nullopt;
  table.text = table.text.substr(table.text.size() - rest.size());
  ++table.firstLine;
  return line;
}

std::string_view chooseSeparator(const Table& table, std::string_view path, Report& report) {
  const llvm::StringRef name = path;
  const std::string_view implied =
      name.endswith_insensitive(".tsv") || name.endswith_insensitive(".facts") ? tab : comma;
  std::vector<Shape> rivals;
  for (const std::string_view separator : usualSeparators)
    if (separator != implied && has(table.text, separator))
      rivals.push_back(shapeOf(table, separator));
  if (rivals.empty())
    return implied;
  std::erase_if(rivals, [](const Shape& rival) { return rival.width < 2; });

  const Shape own = shapeOf(table, implied);
  const bool fits = own.width == table.width || own.firstRow.width == 0;
  if (fits && (own.headerAgrees || table.width == 1)) {
    if (implied == comma && !rivals.empty())
      questionComma(table, rivals.front(), report);
    return implied;
  }
  std::erase_if(rivals, [&](const Shape& rival) {
    return rival.width != table.width || (fits && !rival.headerAgrees);
  });
  // The header may settle a tie.
  if (std::ranges::any_of(rivals, &Shape::headerAgrees))
    std::erase_if(rivals, [](const Shape& rival) { return !rival.headerAgrees; });
  if (rivals.size() > 1)
    reportTie(Severity::Error, rivals[0], rivals[1].separator, report);
  if (!rivals.empty())
    return rivals.front().separator;
  // One column fits any separator that the file lacks, which proves nothing.
  return fits || table.width == 1 ? implied : nearestFit(table, implied);
}

std::string separatorClause(std::string_view separator) {
  if (separator == tab)
    return R"(separator "\t")";
  return "separator \"" + std::string(separator == "\\" ? "\\\\" : separator) + "\"";
}

std::string adviseOnWidth(const Record& record, std::string_view separator, std::size_t width) {
  if (trimmed(record.text).empty())
    return "it holds only white space: delete it";
  if (record.width > width) {
    const auto filled = std::count_if(record.fields.begin(), record.fields.end() - 1,
                                      [](const Field& field) { return !field.text.empty(); });
    if (record.filled == static_cast<std::size_t>(filled))
      return "those at the end are empty: delete the empty columns, or declare them in the rel";
    if (has(record.text, std::string(separator) + " \""))
      return "a quote counts only at the very start of a field: remove the space before it";
    if (width == 1 && separator == comma)
      return "if each line is one value, write " +
             separatorClause(has(record.text, ";") ? tab : ";") +
             " at the end of the rel; if not, declare every column";
    return "declare every column, and put quotes around a field that holds the separator";
  }
  for (const std::string_view other : {",", ";", "\t", "|", ":"})
    if (Record cut; RecordReader(record.text, other, 0).read(cut) && cut.hasWidth(width))
      return "it would fit " + separatorClause(other) +
             ": write that at the end of the rel, if it holds for every row";
  return record.width == 1 ? "if this is a title or a remark, delete it" : "";
}

} // namespace plener::sigma
