#include "engine/values/printer.h"

#include "engine/values/lists.h"
#include "engine/values/numbers.h"

#include <array>
#include <charconv>

namespace plener {
namespace {

constexpr std::size_t partBytes = 4096;

bool continuesCharacter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

} // namespace

std::string ValuePrinter::atomic(Value value) const {
  if (value.isNumber())
    return numbers::format(heap_, value, digits_);
  if (value.is(Value::Tag::Name))
    return std::string(spelling(value.prefix())).append(symbols_.spelling(value.symbol()));
  std::array<char, 24> text{'*'};
  return {text.data(), std::to_chars(&text[1], &text.back(), value.asScale(), 8).ptr};
}

void ValuePrinter::print(Value value, const Sink& sink, bool outerBrackets) const {
  std::string text;
  std::vector<Value> open; // What is left of each list that has been begun.
  const auto showsBracket = [&] { return outerBrackets || open.size() > 1; };
  for (;;) {
    bool atListStart = value.isList();
    if (atListStart) {
      open.push_back(value);
      if (showsBracket())
        text += opener(value.bracket());
    } else {
      text += atomic(value);
    }
    for (; !open.empty() && open.back().length() == 0; open.pop_back()) {
      if (showsBracket())
        text += closer(open.back().bracket());
      atListStart = false;
    }
    if (open.empty() || text.size() >= partBytes) {
      if (!sink(text) || open.empty())
        return;
      text.clear();
    }
    if (!atListStart)
      text += ' ';
    value = lists::first(heap_, open.back());
    open.back() = lists::rest(heap_, open.back());
  }
}

std::string ValuePrinter::brief(Value value, std::size_t mostBytes) const {
  std::string text;
  print(value, [&](std::string_view part) { return text.append(part).size() <= mostBytes; });
  if (text.size() <= mostBytes)
    return text;
  while (continuesCharacter(text[mostBytes]))
    --mostBytes;
  return text.substr(0, mostBytes) + "...";
}

} // namespace plener
