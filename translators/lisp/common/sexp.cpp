#include "translators/lisp/common/sexp.h"

#include "lang/source/unicode.h"
#include "translators/lisp/common/symbols.h"

#include <algorithm>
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

Sexp::Sexp(Kind kind, Span span, std::string_view text, std::size_t items)
    : data_(new (::operator new(sizeof(Data) + items * sizeof(Sexp) + text.size()))
                Data{0, 0, static_cast<std::uint32_t>(items),
                     static_cast<std::uint32_t>(text.size()), span, kind}) {
  std::ranges::uninitialized_default_construct(data_->items());
  std::ranges::copy(text, data_->letters());
}

Sexp Sexp::atom(Kind kind, std::string_view text, Span span) {
  return {kind, span, text, 0};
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
  Sexp made(kind, span, {}, items.size());
  std::ranges::move(items, made.data_->items().begin());
  return made;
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
  const std::string_view digits = text();
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

Sexp Sexp::copy() const {
  Sexp made(kind(), span(), text(), size());
  made.data_->handle = handle();
  std::ranges::copy(items(), made.data_->items().begin());
  return made;
}

Sexp Sexp::withHandle(std::uint32_t handle) const {
  Sexp made = copy();
  made.data_->handle = handle;
  return made;
}

Sexp Sexp::withSpan(Span span) const {
  Sexp made = copy();
  made.data_->span = span;
  return made;
}

std::string Sexp::brief() const {
  std::string text;
  print(*this, text);
  return printable(text);
}

Sexp* Part::putAt(Sexp* place, Span span) const {
  switch (shape_) {
  case Shape::Run: return std::ranges::copy(run_, place).out;
  case Shape::Symbol: *place = Sexp::symbol(spelling_, span); break;
  case Shape::Integer: *place = Sexp::integer(number_, span); break;
  case Shape::List: *place = listOf(std::span(parts_, number_), span); break;
  }
  return place + 1;
}

Sexp Part::listOf(std::span<const Part> parts, Span span) {
  std::size_t count = 0;
  for (const Part& part : parts)
    count += part.shape_ == Shape::Run ? part.run_.size() : 1;
  Sexp list(Sexp::Kind::List, span, {}, count);
  Sexp* place = list.data_->items().data();
  for (const Part& part : parts)
    place = part.putAt(place, span);
  return list;
}

Sexp make(std::initializer_list<Part> parts, Span span) {
  return Part::listOf(parts, span);
}

} // namespace plener::lisp
