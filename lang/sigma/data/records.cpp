#include "lang/sigma/data/records.h"

#include <algorithm>

namespace plener::sigma {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t recordsBetweenCheckpoints = 4096;

void Field::copyTo(std::string& exact) const {
  exact.clear();
  std::string_view rest = text;
  for (std::size_t quote = 0; isQuoted && (quote = rest.find('"')) != none;) {
    exact.append(rest.substr(0, quote + 1));
    rest.remove_prefix(quote + 2);
  }
  exact.append(rest);
}

bool RecordReader::read(Record& record) {
  while (!rest_.empty()) {
    if (++records_ % recordsBetweenCheckpoints == 0 && checkpoint_)
      checkpoint_();
    readAny(record);
    if (record.filled > 0 || record.quoting != Record::Quoting::Good)
      return true;
  }
  return false;
}

void RecordReader::readAny(Record& record) {
  const std::string_view start = rest_;
  record.line = line_;
  record.fields.clear();
  record.width = record.filled = 0;
  record.quoting = Record::Quoting::Good;
  for (;; rest_.remove_prefix(separator_.size())) {
    const Field field = rest_.starts_with('"') ? takeQuoted(record.quoting) : takePlain();
    if (++record.width <= kept_)
      record.fields.push_back(field);
    record.filled += field.text.empty() ? 0 : 1;
    if (rest_.empty() || rest_.front() == '\n')
      break;
  }
  record.text = start.substr(0, start.size() - rest_.size());
  rest_.remove_prefix(rest_.empty() ? 0 : 1);
  ++line_;
}

bool RecordReader::endsField(std::size_t offset) const {
  return offset == rest_.size() || rest_[offset] == '\n' ||
         (rest_[offset] == separator_.front() &&
          (separator_.size() == 1 || rest_.substr(offset).starts_with(separator_)));
}

Field RecordReader::takePlain() {
  std::size_t size = 0;
  while (!endsField(size))
    ++size;
  const Field field{rest_.substr(0, size)};
  rest_.remove_prefix(size);
  return field;
}

Field RecordReader::takeQuoted(Record::Quoting& quoting) {
  std::size_t close = rest_.find('"', 1);
  while (close != none && rest_.substr(close + 1).starts_with('"'))
    close = rest_.find('"', close + 2);
  const Field field{rest_.substr(1, close - 1), true};
  line_ += static_cast<std::uint32_t>(std::ranges::count(field.text, '\n'));

  std::size_t end = close + 1;
  if (close == none || !endsField(end)) {
    quoting = close == none ? Record::Quoting::Unclosed : Record::Quoting::TextAfterQuote;
    end = std::min(rest_.find('\n', close), rest_.size());
  }
  rest_.remove_prefix(end);
  return field;
}

} // namespace plener::sigma
