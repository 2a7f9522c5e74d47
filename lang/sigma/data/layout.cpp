#include "lang/sigma/data/layout.h"

#include "lang/source/spelling.h"

#include <array>

namespace plener::sigma {
namespace {

constexpr std::size_t sampleRows = 32;

/// The spelling under which "first name:" and FirstName are the same.
std::string labelOf(std::string_view text) {
  std::string label = foldCase(abbreviate(trimmed(text)));
  std::erase_if(label, [](char byte) {
    return std::string_view(" _-:").find(byte) != std::string_view::npos;
  });
  return label;
}

bool isNumber(const Field& field) {
  return looksLikeNumber(field.text);
}

/// The first rows of a table, the header among them.
class Top {
public:
  Top(const Table& table, std::string_view separator, std::span<const Column> columns,
      Report& report)
      : columns_(columns), hasHeader_(table.hasHeader), report_(report) {
    for (const Column& column : columns)
      labels_.push_back(labelOf(column.name()));
    RecordReader reader = table.records(separator);
    for (Record row;
         rows_.size() < sampleRows && reader.read(row) && row.quoting == Record::Quoting::Good;)
      rows_.push_back(row);
  }

  void check() const {
    if (rows_.empty())
      return;
    if (namesColumns(0) || !checkTitle())
      checkFirstRow();
    if (hasHeader_ && isFull(0))
      checkOrder(rows_[0]);
  }

private:
  bool isFull(std::size_t row) const { return rows_[row].hasWidth(columns_.size()); }

  /// One cell of text, perhaps padded to the width of the sheet; or too few cells to be a row.
  bool mayBeTitle(const Record& row) const {
    return columns_.size() > 1 &&
           (row.width < columns_.size() || (row.filled == 1 && !row.fields[0].text.empty()));
  }

  /// Whether it has words, and no number, over each column.
  bool mayBeHeader(std::size_t row) const {
    const std::vector<Field>& fields = rows_[row].fields;
    return isFull(row) && rows_[row].filled == columns_.size() &&
           std::ranges::none_of(fields, isNumber);
  }

  /// Whether at least half of its fields are the names of their columns.
  bool namesColumns(std::size_t row) const {
    if (!isFull(row))
      return false;
    std::size_t matches = 0;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      const std::string& name = columns_[at].name();
      const std::string_view text = rows_[row].fields[at].text;
      // Single letters are common as data too.
      const bool same =
          countCharacters(name) == 1 ? row == 0 && text == name : labelOf(text) == labels_[at];
      matches += same ? 1 : 0;
    }
    return 2 * matches >= columns_.size();
  }

  /// Whether the column has words in this row, and only numbers or values of its sort below.
  bool standsOut(std::size_t row, std::size_t at) const {
    const Column& column = columns_[at];
    Constant value;
    const auto isTypical = [&](const Record& each) {
      return column.isSelective() ? column.accepts(each.fields[at], value)
                                  : isNumber(each.fields[at]);
    };
    std::size_t typical = 0;
    for (std::size_t below = row + 1; below < rows_.size(); ++below) {
      if (!isFull(below) || rows_[below].fields[at].text.empty())
        continue;
      if (!isTypical(rows_[below]))
        return false;
      ++typical;
    }
    return !isTypical(rows_[row]) && typical >= (column.isSelective() ? 1 : 2);
  }

  bool headsColumns(std::size_t row) const {
    for (std::size_t at = 0; mayBeHeader(row) && at < columns_.size(); ++at)
      if (standsOut(row, at))
        return true;
    return false;
  }

  /// Whether it is a good row, with a number or a value of a finite sort to show it.
  bool isPlainlyData(std::size_t row) const {
    if (!isFull(row) || namesColumns(row))
      return false;
    bool isTelling = false;
    Constant value;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      const Field& field = rows_[row].fields[at];
      if (!columns_[at].accepts(field, value) || standsOut(row, at))
        return false;
      isTelling |= columns_[at].isSelective() || isNumber(field);
    }
    return isTelling;
  }

  /// Whether an empty row follows the first, but not the second.
  bool isFirstRowApart() const {
    const auto hasGapAfter = [&](std::size_t row) {
      const auto breaks = static_cast<std::size_t>(std::ranges::count(rows_[row].text, '\n'));
      return rows_[row + 1].line > rows_[row].line + breaks + 1;
    };
    return hasHeader_ && rows_.size() > 2 && hasGapAfter(0) && !hasGapAfter(1);
  }

  /// Gives whether it has reported one.
  bool checkTitle() const {
    std::size_t below = 0;
    while (below < rows_.size() && mayBeTitle(rows_[below]) && !namesColumns(below))
      ++below;
    if (below > 0 && below < rows_.size())
      if (const std::optional<Severity> severity = judgeTitle(below)) {
        reportTitle(*severity, below);
        return true;
      }
    // A title may have any shape, if the header then names the columns or stands apart from it.
    for (below = 1; below < rows_.size(); ++below)
      if (mayBeHeader(below) && (namesColumns(below) || (below == 1 && isFirstRowApart())) &&
          rows_[below].text != rows_[0].text) {
        reportTitle(Severity::Warning, below);
        return true;
      }
    return false;
  }

  /// How sure it is that `row` is the header, and that all above it is a title.
  std::optional<Severity> judgeTitle(std::size_t row) const {
    if (!mayBeHeader(row))
      return std::nullopt;
    if (namesColumns(row))
      return Severity::Error;
    // With no `header`, a row whose later fields are empty is nothing odd.
    if (!hasHeader_)
      return headsColumns(row) ? std::optional(Severity::Warning) : std::nullopt;
    const bool isPadded = rows_[0].width >= columns_.size();
    return isPadded || headsColumns(row) ? Severity::Error : Severity::Warning;
  }

  void reportTitle(Severity severity, std::size_t header) const {
    const std::string line = std::to_string(rows_[header].line);
    report_.add(severity, rows_[0], Report::wholeRow,
                "this looks like a title, and line " + line +
                    " like the header, which then counts as a row of data",
                "delete what is above line " + line +
                    (hasHeader_ ? "; or, if this is the header, give every column a name in it"
                                : ", and write `header` after the file's name"));
  }

  void checkFirstRow() const {
    if (hasHeader_ && isPlainlyData(0))
      report_.warn(rows_[0], Report::wholeRow,
                   "this row is skipped as the header, but looks like data",
                   "if the file has no header, remove `header` from the rel");
    if (hasHeader_ && rows_.size() > 1 && isFull(1) && rows_[0].width < columns_.size())
      report_.warn(rows_[0], Report::wholeRow, "the header has fewer fields than the rows",
                   "name every column; if the rows have decimal commas, write a `separator`");
    if (!hasHeader_ && (namesColumns(0) || headsColumns(0)))
      report_.warn(rows_[0], Report::wholeRow, "this row counts as data, but looks like a header",
                   "to skip it, write `header` after the file's name");
  }

  /// Columns go by position, whatever the header calls them.
  void checkOrder(const Record& header) const {
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      const std::string label = labelOf(header.fields[at].text);
      const auto named = std::ranges::find(labels_, label);
      if (named == labels_.end() || label == labels_[at])
        continue;
      report_.warn(header, at + 1,
                   "the column headed " + inQuotes(header.fields[at].text) + " is read as " +
                       columns_[at].name() + ", not as " + columns_[named - labels_.begin()].name(),
                   "declare the columns in the order that the file has them");
      return;
    }
  }

  std::span<const Column> columns_;
  std::vector<std::string> labels_; ///< Of the columns' names.
  bool hasHeader_;
  Report& report_;
  std::vector<Record> rows_;
};

} // namespace

void checkTop(const Table& table, std::string_view separator, std::span<const Column> columns,
              Report& report) {
  Top(table, separator, columns, report).check();
}

void checkBottom(const Record& last, Report& report) {
  constexpr auto labels = std::to_array<std::string_view>(
      {"TOTAL", "TOTALS", "GRANDTOTAL", "SUM", "ИТОГ", "ИТОГО", "ОБЩИЙИТОГ", "ВСЕГО", "СУММА"});
  const auto first =
      std::ranges::find_if(last.fields, [](const Field& field) { return !field.text.empty(); });
  if (first != last.fields.end() &&
      std::ranges::find(labels, labelOf(first->text)) != labels.end() &&
      std::ranges::any_of(last.fields, isNumber))
    report.warn(last, Report::wholeRow, "the last row counts as data, but looks like totals",
                "if it is, delete it");
}

} // namespace plener::sigma
