#include "engine/values/printer.h"

#include "engine/values/chains.h"
#include "engine/values/numbers.h"
#include "engine/values/tables.h"
#include "lang/plener/printer.h"
#include "lang/source/unicode.h"

#include <array>
#include <charconv>

namespace plener {
namespace {

constexpr std::size_t partBytes = 4096;
/// Stands where a ring would go round again.
constexpr std::string_view ellipsis = "...";

/// Lays out lists and chains of pairs, and leaves the rest to `spell`.
template <typename Spell>
class ListWriter {
public:
  ListWriter(const Heap& heap, const Spell& spell, bool outerBrackets, bool spellsNil)
      : heap_(heap), spell_(spell), outerBrackets_(outerBrackets), spellsNil_(spellsNil) {}

  void write(Value value, const ValuePrinter::Sink& sink) {
    begin(value);
    while (!open_.empty()) {
      if (text_.size() >= partBytes && !sink(std::exchange(text_, {})))
        return;
      advance(open_.back());
    }
    sink(text_);
  }

private:
  struct Open {
    Value whole;
    Value rest;
    chains::RingWatch<Value> watch = {};
    bool begun = false;
  };

  static Bracket bracketOf(Value list) { return list.isPair() ? Bracket::Round : list.bracket(); }
  bool showsBracket() const { return outerBrackets_ || open_.size() > 1; }

  void begin(Value value) {
    if ((!value.isList() && !value.isPair()) || (spellsNil_ && value.isNil())) {
      text_ += spell_(value);
    } else if (!open_.empty() && open_[std::bit_floor(open_.size()) - 1].whole == value) {
      text_ += ellipsis; // It is within itself. One ancestor is enough to watch, as in RingWatch.
    } else {
      open_.push_back({value, value});
      if (showsBracket())
        text_ += opener(bracketOf(value));
    }
  }

  void advance(Open& list) {
    const Value rest = list.rest;
    const bool continuesAsList = list.whole.isPair() ? rest.isRoundList() : rest.isList();
    if (continuesAsList && rest.length() == 0) {
      if (showsBracket())
        text_ += closer(bracketOf(list.whole));
      return open_.pop_back();
    }
    if (std::exchange(list.begun, true))
      text_ += ' ';
    list.rest = Value::nil();
    if (continuesAsList) {
      list.rest = lists::rest(heap_, rest);
      begin(lists::first(heap_, rest));
    } else if (!rest.isPair()) {
      text_ += ". ";
      begin(rest);
    } else if (list.watch.returnsTo(rest)) {
      text_ += ellipsis;
    } else {
      list.rest = objects::cdr(heap_, rest);
      begin(objects::car(heap_, rest));
    }
  }

  const Heap& heap_;
  const Spell& spell_;
  bool outerBrackets_;
  bool spellsNil_;
  std::string text_;
  std::vector<Open> open_;
};

std::string cutShort(std::size_t mostBytes, const auto& print) {
  std::string text;
  print([&](std::string_view part) { return text.append(part).size() <= mostBytes; });
  if (text.size() <= mostBytes)
    return text;
  while (isContinuation(text[mostBytes]))
    --mostBytes;
  return text.substr(0, mostBytes).append(ellipsis);
}

std::string lispString(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text)
    quoted.append(byte == '"' || byte == '\\' ? "\\" : "") += byte;
  return printable(quoted) + '"';
}

std::string lispCharacter(std::string_view text) {
  if (text == " " || text == "\t")
    return text == " " ? "#\\Space" : "#\\Tab";
  return text == "\n" ? "#\\Newline" : "#\\" + printable(text);
}

} // namespace

std::string ValuePrinter::atomic(Value value) const {
  if (value.isNumber())
    return numbers::format(heap_, value, digits_);
  if (value.is(Value::Tag::Name))
    return std::string(spelling(value.prefix())).append(symbols_.spelling(value.symbol()));
  if (value.is(Value::Tag::Object))
    return object(value);
  std::array<char, 24> text{'*'};
  return {text.data(), std::to_chars(&text[1], &text.back(), value.asScale(), 8).ptr};
}

std::string ValuePrinter::object(Value value) const {
  using Kind = objects::Kind;
  switch (value.objectKind()) {
  case Kind::String:
    return printFlat(Node::atom(Node::Kind::String, objects::text(heap_, value), {}));
  case Kind::Character:
    return printFlat(Node::atom(Node::Kind::Character, objects::text(heap_, value), {}));
  case Kind::Vector:
    return "#<vector " + std::to_string(objects::elements(heap_, value).size()) + ">";
  case Kind::Record:
    return "#<record " + atomic(lists::first(heap_, objects::typesOf(heap_, value))) + ">";
  case Kind::Table: return "#<table " + std::to_string(Table(heap_, value).count()) + ">";
  default: return "#<closure>";
  }
}

void ValuePrinter::print(Value value, const Sink& sink, bool outerBrackets) const {
  const auto spell = [this](Value atom) { return atomic(atom); };
  ListWriter(heap_, spell, outerBrackets, false).write(value, sink);
}

std::string ValuePrinter::brief(Value value, std::size_t mostBytes) const {
  return cutShort(mostBytes, [&](const Sink& sink) { print(value, sink); });
}

std::string ValuePrinter::briefAsLisp(Value value, const Speller& spell,
                                      std::size_t mostBytes) const {
  const auto spellAtom = [&](Value atom) -> std::string {
    if (atom.isNil())
      return "NIL";
    if (atom.isNumber())
      return numbers::formatAsLisp(heap_, atom);
    if (atom.isString() || atom.isCharacter())
      return (atom.isString() ? lispString : lispCharacter)(objects::text(heap_, atom));
    return atom.isIdentifier() && spell ? spell(symbols_.spelling(atom.symbol())) : atomic(atom);
  };
  return cutShort(mostBytes, [&](const Sink& sink) {
    ListWriter(heap_, spellAtom, true, true).write(value, sink);
  });
}

} // namespace plener
