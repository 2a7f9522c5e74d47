#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace plener::sigma {

struct Field {
  /// Without the quotes around it, but with those inside still doubled.
  std::string_view text;
  bool isQuoted = false;

  void copyTo(std::string& exact) const;
};

/// A row as the file has it, before its fields are values.
struct Record {
  enum class Quoting : std::uint8_t { Good, Unclosed, TextAfterQuote };

  std::uint32_t line = 0;
  std::string_view text = {};      ///< Without its last line end.
  std::vector<Field> fields = {};  ///< The first of them: see RecordReader.
  std::size_t width = 0;           ///< How many fields there are.
  std::size_t filled = 0;          ///< How many are not empty.
  Quoting quoting = Quoting::Good; ///< Bad quoting ends a record, so it is in the last field.

  bool hasWidth(std::size_t wanted) const { return quoting == Quoting::Good && width == wanted; }
};

/// Cuts a text with LF line ends into records, as in RFC 4180.
class RecordReader {
public:
  /// Only the first `kept` fields of a record are stored, so that a wild line takes no memory.
  RecordReader(std::string_view text, std::string_view separator, std::size_t kept,
               std::uint32_t firstLine = 1, std::function<void()> checkpoint = {})
      : rest_(text), separator_(separator), kept_(kept), line_(firstLine),
        checkpoint_(std::move(checkpoint)) {}

  /// Passes over records whose fields are all empty. False at the end.
  bool read(Record& record);
  std::string_view unread() const { return rest_; }

private:
  void readAny(Record& record);
  Field takePlain();
  Field takeQuoted(Record::Quoting& quoting);
  bool endsField(std::size_t offset) const;

  std::string_view rest_;
  std::string_view separator_;
  std::size_t kept_;
  std::uint32_t line_;
  std::function<void()> checkpoint_;
  std::size_t records_ = 0;
};

/// A data file's text, and what its relation says of it.
struct Table {
  std::string_view text;
  std::uint32_t firstLine = 1;
  std::size_t width = 0;
  bool hasHeader = false;
  std::function<void()> checkpoint = {}; ///< If set, a reader calls it now and then.

  /// One field too many is kept, to show what is wrong with a row that has it.
  RecordReader records(std::string_view separator) const {
    return {text, separator, width + 1, firstLine, checkpoint};
  }
};

} // namespace plener::sigma
