#include "lang/sigma/data/data_file.h"

#include "lang/sigma/check/reporter.h"
#include "lang/sigma/data/layout.h"
#include "lang/sigma/data/separator.h"
#include "lang/source/file_reading.h"
#include "lang/source/stated_limits.h"

#include <fcntl.h>
#include <filesystem>
#include <llvm/ADT/ScopeExit.h>
#include <unistd.h>

namespace plener::sigma {
namespace {

namespace fs = std::filesystem;

/// A fault in one row is often in all.
constexpr std::size_t mostErrors = 5;

/// It never waits, as it might for a file of /proc, or for one that has just become a pipe.
std::error_code readInSteps(const std::string& path, std::string& bytes,
                            const std::function<void()>& checkpoint) {
  constexpr std::size_t step = std::size_t{4} << 20;
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0)
    return {errno, std::generic_category()};
  const auto closing = llvm::make_scope_exit([descriptor] { close(descriptor); });
  for (std::size_t goal = step;; goal = bytes.size() + step) {
    const std::error_code error = readStream(descriptor, goal, bytes);
    if (error || bytes.size() <= goal || bytes.size() > limits::dataBytes)
      return error;
    if (checkpoint)
      checkpoint();
  }
}

/// Gives why the file cannot be read; nothing if it has been.
std::string readBytes(const std::string& path, std::string& bytes,
                      const std::function<void()>& checkpoint) {
  // The system would cut the name short.
  if (path.find('\0') != std::string::npos)
    return "a file's name cannot hold U+0000";
  std::error_code error;
  if (fs::is_other(fs::status(path, error)))
    return "it is a device or a pipe, which may never end; save the data to a file";
  const std::uintmax_t size = fs::file_size(path, error);
  if (!error && size <= limits::dataBytes) {
    bytes.reserve(size);
    error = readInSteps(path, bytes, checkpoint);
  }
  if (error)
    return describeReadError(error);
  if (size > limits::dataBytes || bytes.size() > limits::dataBytes)
    return "the limit for a data file is " + std::to_string(limits::dataBytes >> 30) + " GiB";
  // The first is the zip of .xlsx and .ods, and the second the container of .xls.
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    return "it is a workbook or an archive, not text; save the sheet as CSV";
  return {};
}

void checkEncoding(const DecodedText& decoded, Report& report) {
  const std::string advice = "in a spreadsheet, save the sheet as \"CSV UTF-8\"";
  if (decoded.fault) {
    const auto before = std::string_view(decoded.text).substr(0, decoded.fault->offset);
    const auto line = static_cast<std::uint32_t>(1 + std::ranges::count(before, '\n'));
    report.error({.line = line}, Report::wholeRow, decoded.fault->message, advice);
  } else if (!decoded.unconvincing.empty()) {
    report.warn({.line = 1}, Report::wholeRow,
                std::string("the file is not UTF-8; ") + encodingName(decoded.format.encoding) +
                    " is a guess, in which it reads " + inQuotes(decoded.unconvincing),
                "if that is right, confirm it with --encoding; if not, " + advice);
  }
}

/// The rel's clause, else the file's own first line, else what the name and the rows suggest.
std::string_view findSeparator(const Relation::Source& source, Table& table, Report& report) {
  const std::optional<std::string_view> announced = takeSeparatorLine(table);
  if (!source.separator)
    return announced ? *announced : chooseSeparator(table, source.path.text, report);
  const std::string_view stated = source.separator->text;
  if (announced && announced != stated)
    report.error({.line = 1}, Report::wholeRow,
                 "this line asks for " + separatorClause(*announced) + ", but the rel has " +
                     separatorClause(stated),
                 "remove one of the two");
  return stated;
}

/// Checks the quoting, the width and the sorts of a table's rows.
class RowChecker {
public:
  RowChecker(std::span<const Column> columns, std::string_view separator, Report& report)
      : columns_(columns), separator_(separator), report_(report), tallies_(columns.size()) {}

  /// The header is left free to have any width.
  void checkHeader(const Record& header) {
    checkQuoting(header);
    header_ = header.text;
  }

  void checkRows(RecordReader& reader) {
    Record row;
    Record last;
    std::size_t count = 0;
    for (; reader.read(row); ++count) {
      if (report_.errors() >= mostErrors) {
        report_.remark("the rows from line " + std::to_string(row.line) + " on are not checked");
        return;
      }
      checkRow(row);
      std::swap(row, last);
    }
    if (count > 1)
      checkBottom(last, report_);
    for (std::size_t at = 0; at < columns_.size(); ++at)
      checkMixture(at);
  }

private:
  /// What has been seen in a column.
  struct Tally {
    std::size_t integers = 0;
    std::size_t symbols = 0;
    Record firstSymbol;
    bool isDoubted = false; ///< One warning is enough.
  };

  bool checkQuoting(const Record& row) {
    if (row.quoting == Record::Quoting::Unclosed)
      report_.error(row, row.width, "the quote that opens this field is never closed");
    else if (row.quoting == Record::Quoting::TextAfterQuote)
      report_.error(row, row.width, "this field goes on after its closing quote",
                    "a field with a quote in it is written \"like \"\"this\"\" one\"; the file is "
                    "read with " +
                        separatorClause(separator_));
    return row.quoting == Record::Quoting::Good;
  }

  void checkRow(const Record& row) {
    if (!checkQuoting(row))
      return;
    if (row.text == header_) {
      report_.warn(row, Report::wholeRow, "this row counts as data, but repeats the header",
                   "if files were joined here, delete it");
      header_ = {};
    }
    if (row.width != columns_.size()) {
      report_.error(row, Report::wholeRow,
                    "with " + separatorClause(separator_) + " this row has " +
                        counted(row.width, "field") + ", but the relation has " +
                        counted(columns_.size(), "column"),
                    adviseOnWidth(row, separator_, columns_.size()));
      return;
    }
    for (std::size_t at = 0; at < columns_.size() && report_.errors() < mostErrors; ++at)
      checkField(row, at);
  }

  void checkField(const Record& row, std::size_t at) {
    const Column& column = columns_[at];
    if (!column.accepts(row.fields[at], value_)) {
      Objection refusal = column.refusal(row.fields[at]);
      report_.error(row, at + 1, refusal.text, std::move(refusal.advice));
      return;
    }
    Tally& tally = tallies_[at];
    if (value_.is(Constant::Kind::Integer)) {
      ++tally.integers;
      return;
    }
    if (tally.symbols++ == 0)
      tally.firstSymbol = row;
    if (auto doubt = tally.isDoubted ? std::nullopt : column.doubt(row.fields[at])) {
      report_.warn(row, at + 1, doubt->text, std::move(doubt->advice));
      tally.isDoubted = true;
    }
  }

  /// A stray "n/a" or a row of units would be greater than every number.
  void checkMixture(std::size_t at) {
    const Column& column = columns_[at];
    const Tally& tally = tallies_[at];
    const Record& row = tally.firstSymbol;
    if (column.hasSort() || tally.isDoubted || tally.symbols == 0 ||
        tally.integers < 3 * tally.symbols || report_.mentions(row.line))
      return;
    report_.warn(row, at + 1,
                 inQuotes(row.fields[at].text) + " is read as a symbol, in a column of integers",
                 "correct it, or delete the row if it is not data; if both are meant, write " +
                     column.name() + ": any");
  }

  std::span<const Column> columns_;
  std::string_view separator_;
  Report& report_;
  std::string_view header_; ///< Until it has been seen again.
  std::vector<Tally> tallies_;
  Constant value_;
};

} // namespace

std::string DataFile::pathOf(const Relation::Source& source, const std::string& folder) {
  return fs::path(folder == "." ? "" : folder) / source.path.text;
}

std::shared_ptr<const DataFile>
DataFile::read(const Relation& relation, const Declarations& declarations,
               const std::string& folder, std::optional<Encoding> encoding,
               Diagnostics& diagnostics, const std::function<void()>& checkpoint) {
  const Relation::Source& source = *relation.source;
  if (source.separator)
    if (const auto objection = objectToSeparator(source.separator->text); !objection.empty()) {
      diagnostics.push_back(fault("data", source.separator->span, objection));
      return nullptr;
    }
  const std::string path = pathOf(source, folder);
  std::string bytes;
  if (const std::string cause = readBytes(path, bytes, checkpoint); !cause.empty()) {
    diagnostics.push_back(fault("data", relation.span, "cannot read \"" + path + "\": " + cause));
    return nullptr;
  }

  Report report(path, source.path.span, {"in the data of " + relation.name.text, relation.span},
                diagnostics);
  DecodedText decoded = decodeTable(std::move(bytes), encoding);
  checkEncoding(decoded, report);
  if (decoded.fault)
    return nullptr;
  const auto file = std::make_shared<DataFile>();
  file->text_ = std::move(decoded.text);
  Table table{.text = file->text_,
              .width = relation.columns.size(),
              .hasHeader = source.hasHeader,
              .checkpoint = checkpoint};
  file->separator_ = findSeparator(source, table, report);
  if (report.errors() > 0)
    return nullptr;

  std::vector<Column> columns;
  for (const Variable& variable : relation.columns)
    file->types_.push_back(columns.emplace_back(variable, declarations).type());
  checkTop(table, file->separator_, columns, report);
  RowChecker checker(columns, file->separator_, report);
  RecordReader reader = table.records(file->separator_);
  if (Record header; table.hasHeader && reader.read(header))
    checker.checkHeader(header);
  else if (table.hasHeader)
    report.warn({.line = 1}, Report::wholeRow, "the file is empty: it lacks even its header",
                "the relation has no rows; if it should have some, save the file again");
  file->firstRow_ = file->text_.size() - reader.unread().size();
  checker.checkRows(reader);
  return report.errors() == 0 ? file : nullptr;
}

void DataFile::forEachRow(llvm::function_ref<void(std::span<const Constant>)> visit) const {
  RecordReader reader(std::string_view(text_).substr(firstRow_), separator_, types_.size());
  std::vector<Constant> values(types_.size());
  for (Record row; reader.read(row);) {
    for (std::size_t at = 0; at < values.size(); ++at)
      convert(row.fields[at], types_[at], values[at]);
    visit(values);
  }
}

} // namespace plener::sigma
