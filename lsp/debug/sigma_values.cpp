#include "lsp/debug/sigma_values.h"

#include "engine/values/lists.h"
#include "engine/values/objects.h"
#include "lang/plener/quoting.h"
#include "lang/sigma/text/printer.h"
#include "lsp/analysis/clipped.h"

#include <set>

namespace plener::debug {
namespace {

std::vector<Value> itemsOf(const Heap& heap, Value list) {
  std::vector<Value> items;
  for (const Value each : lists::Elements(heap, list))
    items.push_back(each);
  return items;
}

class SigmaWriter {
public:
  SigmaWriter(Machine& machine, const SigmaSpellings& spellings, std::size_t mostBytes)
      : runtime_(machine.runtime), spellings_(spellings), mostBytes_(mostBytes) {}

  std::string write(Value whole) {
    const Heap& heap = runtime_.heap;
    if (const auto stored = StateClass::of(heap, whole))
      set(stored->rows, itemsOf(heap, stored->names));
    else if (const auto answer = ConsoleAnswer::of(heap, whole))
      write(*answer);
    else if (const std::string* relation = relationOf(whole))
      values(*relation + "(", lists::rest(heap, whole), ")");
    else
      value(whole);
    return std::move(text_);
  }

  const std::string* relationOf(Value fact) const {
    if (!fact.isRoundList() || fact.isNil() || !lists::first(runtime_.heap, fact).isIdentifier())
      return nullptr;
    const std::string_view tag =
        runtime_.symbols.spelling(lists::first(runtime_.heap, fact).symbol());
    const auto found =
        tag.find('/') != std::string_view::npos ? spellings_.find(tag) : spellings_.end();
    return found != spellings_.end() ? &found->second : nullptr;
  }

private:
  static constexpr std::size_t deepest = 200;

  bool isFull() const { return text_.size() > mostBytes_ || depth_ > deepest; }
  std::string symbolOf(Value name) const {
    return invertCase(runtime_.symbols.spelling(name.symbol()));
  }

  void write(const ConsoleAnswer& answer) {
    if (answer.columns.isNil()) {
      text_ += answer.rows.isNil() ? "FALSE" : "TRUE";
    } else if (!answer.columns.isList()) {
      answer.rows.isNil() ? void(text_ += "no value") : set(answer.rows, {answer.columns});
    } else {
      const std::vector<Value> columns = itemsOf(runtime_.heap, answer.columns);
      for (const Value each : columns)
        text_.append(text_.empty() ? "" : ", ").append(symbolOf(each));
      text_ += " in ";
      set(answer.rows, columns);
    }
  }

  /// The distinct rows, in those columns that are not `()`.
  void set(Value rows, const std::vector<Value>& columns) {
    const bool isWide = std::ranges::count(columns, false, &Value::isNil) > 1;
    std::set<std::string> seen;
    text_ += '{';
    for (const Value row : lists::Elements(runtime_.heap, rows)) {
      const std::size_t before = text_.size();
      text_ += seen.empty() ? "" : ", ";
      if (isFull()) {
        text_ += "...";
        break;
      }
      const std::size_t start = text_.size();
      text_ += isWide ? "(" : "";
      cells(row, columns);
      text_ += isWide ? ")" : "";
      if (!seen.insert(text_.substr(start)).second)
        text_.resize(before);
    }
    text_ += '}';
  }

  void cells(Value row, const std::vector<Value>& columns) {
    std::string_view separator;
    auto column = columns.begin();
    for (const Value each : lists::Elements(runtime_.heap, row)) {
      if (column != columns.end() && !(column++)->isNil()) {
        text_ += std::exchange(separator, ", ");
        value(each);
      }
    }
  }

  void values(std::string_view opener, Value list, std::string_view closer) {
    text_ += opener;
    ++depth_;
    std::string_view separator;
    for (const Value each : lists::Elements(runtime_.heap, list)) {
      text_ += std::exchange(separator, ", ");
      if (isFull()) {
        text_ += "...";
        break;
      }
      value(each);
    }
    --depth_;
    text_ += closer;
  }

  void value(Value value) {
    if (value.isRoundList()) {
      values("[", value, "]");
    } else if (value.isIdentifier()) {
      const std::string symbol = sigma::print(sigma::Constant::symbol(symbolOf(value)));
      text_ += lsp::clipped(symbol, mostBytes_);
    } else {
      text_ += runtime_.printer.brief(value, mostBytes_);
    }
  }

  Runtime& runtime_;
  const SigmaSpellings& spellings_;
  std::size_t mostBytes_;
  std::size_t depth_ = 0;
  std::string text_;
};

} // namespace

std::optional<StateClass> StateClass::of(const Heap& heap, Value value) {
  if (!value.isRoundList(4))
    return std::nullopt;
  const std::vector<Value> items = itemsOf(heap, value);
  const bool fits =
      items[0].isRoundList() && items[1].isRoundList() && items[3].is(objects::Kind::Table);
  return fits ? std::optional(StateClass{items[0], items[1]}) : std::nullopt;
}

std::optional<ConsoleAnswer> ConsoleAnswer::of(const Heap& heap, Value value) {
  if (!value.isRoundList(3))
    return std::nullopt;
  const std::vector<Value> items = itemsOf(heap, value);
  const bool fits = items[0].is(objects::Kind::String) && items[2].isRoundList();
  return fits ? std::optional(ConsoleAnswer{items[1], items[2]}) : std::nullopt;
}

bool isFact(Machine& machine, const SigmaSpellings& spellings, Value value) {
  return SigmaWriter(machine, spellings, 0).relationOf(value) != nullptr;
}

std::string writeSigma(Machine& machine, const SigmaSpellings& spellings, Value value,
                       std::size_t mostBytes) {
  return SigmaWriter(machine, spellings, mostBytes).write(value);
}

} // namespace plener::debug
