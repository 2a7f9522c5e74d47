#include "translators/lisp/common/sexp.h"

#include "lang/source/unicode.h"
#include "translators/lisp/common/symbols.h"

#include <array>
#include <charconv>

namespace plener::lisp {
namespace {

constexpr std::size_t briefBytes = 60;

void print(const Sexp& object, std::string& text) {
  using Kind = Sexp::Kind;
  const std::string_view own = object.text();
  if (object.isNil()) {
    text += "NIL";
  } else if (object.isCons() || object.is(Kind::Vector)) {
    text += object.isCons() ? "(" : "#(";
    for (std::size_t index = 0; index < object.size() && text.size() <= briefBytes; ++index) {
      if (index != 0)
        text += object.is(Kind::Dotted) && index + 1 == object.size() ? " . " : " ";
      print(object[index], text);
    }
    text += text.size() <= briefBytes ? ")" : " ...)";
  } else if (object.is(Kind::String)) {
    text.append("\"").append(abbreviate(own)).append("\"");
  } else if (object.is(Kind::Character)) {
    text.append("#\\").append(own);
  } else if (own.empty()) {
    text += "#<object>";
  } else {
    text += abbreviate(object.isSymbol() && !object.isKeyword() ? symbolName(own) : own);
  }
}

} // namespace

Sexp::Sexp(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

Sexp Sexp::atom(Kind kind, std::string text, Span span) {
  return Sexp({kind, 0, span, std::move(text), {}});
}

Sexp Sexp::integer(std::int64_t value, Span span) {
  return atom(Kind::Integer, std::to_string(value), span);
}

Sexp Sexp::floating(double value, bool isSingle, Span span) {
  std::array<char, 32> shortest{};
  char* end = isSingle
                  ? std::to_chars(shortest.begin(), shortest.end(), static_cast<float>(value)).ptr
                  : std::to_chars(shortest.begin(), shortest.end(), value).ptr;
  return atom(isSingle ? Kind::Single : Kind::Double, {shortest.data(), end}, span);
}

Sexp Sexp::compound(Kind kind, std::vector<Sexp> items, Span span) {
  return Sexp({kind, 0, span, {}, std::move(items)});
}

Sexp Sexp::dotted(std::vector<Sexp> items, const Sexp& tail, Span span) {
  if (items.empty())
    return tail;
  if (tail.isList() || tail.is(Kind::Dotted))
    items.insert(items.end(), tail.items().begin(), tail.items().end());
  else
    items.push_back(tail);
  return compound(tail.isList() ? Kind::List : Kind::Dotted, std::move(items), span);
}

bool Sexp::isConstant() const {
  if (isSymbol())
    return isKeyword() || text() == "T";
  return !isCons() || (isList() && size() == 2 && startsWith("QUOTE"));
}

std::optional<std::int64_t> Sexp::smallInteger() const {
  std::int64_t value = 0;
  if (!data_ || !is(Kind::Integer) || text().size() > 18)
    return std::nullopt;
  const std::string& digits = data_->text;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

Sexp Sexp::withHandle(std::uint32_t handle) const {
  return Sexp({kind(), handle, span(), std::string(text()), {items().begin(), items().end()}});
}

Sexp Sexp::withSpan(Span span) const {
  return Sexp({kind(), handle(), span, std::string(text()), {items().begin(), items().end()}});
}

std::string Sexp::brief() const {
  std::string text;
  print(*this, text);
  return printable(text);
}

void Part::appendTo(std::vector<Sexp>& items, Span span) const {
  if (shape_ == Shape::Run) {
    items.insert(items.end(), run_.begin(), run_.end());
  } else if (shape_ == Shape::Symbol) {
    items.push_back(Sexp::symbol(spelling_, span));
  } else if (shape_ == Shape::Integer) {
    items.push_back(Sexp::integer(number_, span));
  } else {
    std::vector<Sexp> inner;
    for (const Part& part : std::span(parts_, number_))
      part.appendTo(inner, span);
    items.push_back(Sexp::list(std::move(inner), span));
  }
}

Sexp make(std::initializer_list<Part> parts, Span span) {
  std::vector<Sexp> whole;
  Part(parts).appendTo(whole, span);
  return whole.front();
}

} // namespace plener::lisp
