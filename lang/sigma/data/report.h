#pragma once

#include "lang/sigma/data/records.h"
#include "lang/sigma/fault.h"
#include "lang/source/unicode.h"

namespace plener::sigma {

/// A piece of a data file, as a message quotes it.
inline std::string inQuotes(std::string_view text) {
  return "\"" + abbreviate(text) + "\"";
}

/// Makes the diagnostics of one data file: each is placed in it, with a note at its `rel`. Their
/// span is that of the file's name.
class Report {
public:
  /// In place of a field's number, which counts from 1.
  static constexpr std::size_t wholeRow = 0;

  Report(std::string file, Span name, Note origin, Diagnostics& diagnostics)
      : file_(std::move(file)), name_(name), origin_(std::move(origin)), diagnostics_(diagnostics) {
  }

  void error(const Record& record, std::size_t field, std::string_view text,
             std::string advice = {}) {
    add(Severity::Error, record, field, text, std::move(advice));
  }
  void warn(const Record& record, std::size_t field, std::string_view text, std::string advice) {
    add(Severity::Warning, record, field, text, std::move(advice));
  }

  void add(Severity severity, const Record& record, std::size_t field, std::string_view text,
           std::string advice) {
    Diagnostic& diagnostic = diagnostics_.emplace_back(fault("data", name_, text));
    diagnostic.severity = severity;
    diagnostic.place = place(record, field);
    if (!advice.empty())
      diagnostic.notes.push_back({std::move(advice)});
    diagnostic.notes.push_back(origin_);
    lines_.push_back(record.line);
    errors_ += severity == Severity::Error ? 1 : 0;
  }

  /// Adds a note to the last diagnostic.
  void remark(std::string text) { diagnostics_.back().notes.push_back({std::move(text)}); }

  std::size_t errors() const { return errors_; }
  bool mentions(std::uint32_t line) const {
    return std::ranges::find(lines_, line) != lines_.end();
  }

private:
  ExplicitPlace place(const Record& record, std::size_t field) const {
    constexpr std::size_t mostCharacters = 4096;
    std::string_view line = record.text.substr(0, advance(record.text, 0, mostCharacters));
    line = line.substr(0, line.find('\n'));
    const std::string_view marked =
        field == wholeRow || field > record.fields.size() ? line : record.fields[field - 1].text;
    const auto begin = static_cast<std::size_t>(marked.data() - line.data());
    return {.file = file_,
            .line = record.line,
            .column = static_cast<std::uint32_t>(field == wholeRow ? 1 : field),
            .text = std::string(begin <= line.size() ? line : ""),
            .begin = begin,
            .end = begin + marked.size()};
  }

  std::string file_;
  Span name_;
  Note origin_;
  Diagnostics& diagnostics_;
  std::size_t errors_ = 0;
  std::vector<std::uint32_t> lines_;
};

} // namespace plener::sigma
