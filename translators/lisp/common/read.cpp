#include "translators/lisp/common/read.h"

#include "lang/source/spelling.h"
#include "lang/source/unicode.h"
#include "translators/lisp/common/backquote.h"
#include "translators/lisp/common/symbols.h"

#include <charconv>
#include <llvm/ADT/APInt.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

using Kind = Sexp::Kind;

std::string librarySpelling(const std::string& name) {
  if (name.size() > 1 && name[0] == '%')
    return std::string(libraryPrefix).append(name, 1);
  if (name.size() > 1 && (name[0] == '$' || name[0] == '@'))
    return std::string(primitivePrefix).append(name[0] == '@' ? "#" : "").append(name, 1);
  return internedSpelling(name);
}

/// Nothing if it is beyond the range of the type.
template <typename Float>
std::optional<Sexp> readFloat(std::string_view text, Span span) {
  Float value = 0;
  if (std::from_chars(text.begin(), text.end(), value).ec != std::errc())
    return std::nullopt;
  return Sexp::floating(value, std::is_same_v<Float, float>, span);
}

} // namespace

SymbolToken splitSymbol(std::string_view written) {
  SymbolToken token;
  bool inBars = false;
  while (!written.empty()) {
    const std::size_t plain = std::min(written.find_first_of("|\\:"), written.size());
    const std::string_view run = written.substr(0, plain);
    token.name += inBars ? std::string(run) : foldCase(run);
    written.remove_prefix(plain);
    const char32_t mark = written.empty() ? 0 : takeCharacter(written);
    if (mark == '|')
      inBars = !inBars;
    else if (mark == '\\')
      appendCharacter(token.name, takeCharacter(written));
    else if (mark == ':' && inBars)
      token.name += ':';
    else if (mark == ':' && (!token.package || !token.name.empty()))
      token.package = std::exchange(token.name, "");
  }
  return token;
}

std::string unquote(std::string_view written) {
  std::string text;
  for (std::size_t at = 1; at + 1 < written.size(); ++at)
    text += written[written[at] == '\\' ? ++at : at];
  return text;
}

Sexp ReadingState::makeSymbol(std::string_view name, Span span) {
  return Sexp::symbol("#:" + std::string(name) + "#" + serial + std::to_string(++uninterned) + "T",
                      span);
}

Sexp refusedObject(std::string_view message, Span span) {
  const Sexp text = Sexp::atom(Kind::String, message, span);
  return Sexp::compound(Kind::Computed, {make({"LISP:FAULT", text}, span)}, span);
}

std::optional<Sexp> Reader::next(std::span<const Datum>& data) {
  const Datum* datum = take(data);
  return datum != nullptr ? std::optional(convert(*datum)) : std::nullopt;
}

/// The grammar takes `#+` for a mark on its feature, so what it governs is the datum that follows.
const Datum* Reader::take(std::span<const Datum>& data) {
  std::size_t toSkip = 0;
  while (!data.empty()) {
    const Datum& datum = data.front();
    data = data.subspan(1);
    if (datum.kind != Datum::Kind::Macro || (datum.text != "#+" && datum.text != "#-")) {
      if (toSkip-- == 0)
        return &datum;
    } else if (data.empty()) {
      fault(datum, "no form follows this feature expression");
    } else if (holds(datum.items[0]) != (datum.text == "#+")) {
      ++toSkip;
    }
  }
  return nullptr;
}

bool Reader::holds(const Datum& feature) {
  if (feature.items.empty()) {
    const std::string name = splitSymbol(feature.text).name;
    if (!state_.features.contains(name))
      state_.absentFeatures.emplace(name, feature.span);
    return state_.features.contains(name);
  }
  const std::string connective = splitSymbol(feature.items[0].text).name;
  const auto operands = std::span(feature.items).subspan(1);
  const auto held = std::ranges::count_if(operands, [&](const Datum& each) { return holds(each); });
  if (connective == "AND")
    return held == std::ssize(operands);
  if (connective != "OR" && connective != "NOT")
    fault(feature, "a feature expression is a name, or starts with AND, OR or NOT");
  return (held != 0) == (connective == "OR");
}

std::vector<Sexp> Reader::convertAll(std::span<const Datum> data) {
  std::vector<Sexp> all;
  all.reserve(data.size());
  while (std::optional<Sexp> each = next(data))
    all.push_back(std::move(*each));
  return all;
}

Sexp Reader::convert(const Datum& datum) {
  const Span span = spanOf(datum);
  switch (datum.kind) {
  case Datum::Kind::Symbol:
  case Datum::Kind::EscapedSymbol: return symbol(datum);
  case Datum::Kind::Integer: return Sexp::atom(Kind::Integer, datum.text, span);
  case Datum::Kind::Float:
  case Datum::Kind::Ratio: return number(datum);
  case Datum::Kind::String: return Sexp::atom(Kind::String, unquote(datum.text), span);
  case Datum::Kind::Character: return character(datum);
  case Datum::Kind::List: return Sexp::list(convertAll(datum.items), span);
  case Datum::Kind::Macro: return datum.text[0] == '#' ? dispatch(datum) : quotation(datum);
  case Datum::Kind::DottedList: break;
  }
  std::vector<Sexp> items = convertAll(std::span(datum.items).first(datum.items.size() - 1));
  return Sexp::dotted(std::move(items), convert(datum.items.back()), span);
}

Sexp Reader::symbol(const Datum& datum) {
  const Span span = spanOf(datum);
  const bool isPlain = datum.isSymbol() && datum.text.find(':') == std::string::npos;
  const auto [package, name] = isPlain ? SymbolToken{{}, datum.text} : splitSymbol(datum.text);
  if (datum.isSymbol() && datum.text.find_first_not_of('.') == std::string::npos)
    return fault(datum, "a name cannot be made of dots alone");
  if (datum.text.starts_with('#'))
    return refusedObject("the syntax " + abbreviate(datum.text) + " is not supported", span);
  if (package == "" || package == "KEYWORD")
    return Sexp::symbol(":" + name, span);
  if (package && !state_.packages.contains(*package) && package != "CL" &&
      package != "COMMON-LISP" && !isUserPackage(*package))
    return refusedObject(
        printable(*package + ":" + name) + " is in another package, which is not supported", span);
  if (name == "NIL")
    return Sexp::list({}, span);
  return Sexp::symbol(source_ == Source::Library ? librarySpelling(name) : internedSpelling(name),
                      span);
}

Sexp Reader::number(const Datum& datum) {
  std::string text = llvm::StringRef(datum.text).ltrim('+').lower();
  if (datum.kind == Datum::Kind::Ratio) {
    if (text.find_first_not_of('0', text.find('/') + 1) == std::string::npos)
      return fault(datum, "this ratio divides by zero");
    return Sexp::atom(Kind::Ratio, std::move(text), spanOf(datum));
  }
  const bool isDouble = text.find_first_of("dl") != std::string::npos;
  if (const std::size_t marker = text.find_first_of("dlsf"); marker != std::string::npos)
    text[marker] = 'e';
  const auto read =
      isDouble ? readFloat<double>(text, spanOf(datum)) : readFloat<float>(text, spanOf(datum));
  return read ? *read : fault(datum, abbreviate(datum.text) + " is beyond the range of floats");
}

Sexp Reader::character(const Datum& datum) {
  std::string text = datum.text.substr(2);
  if (countCharacters(text) > 1) {
    const std::string name = foldCase(text);
    unsigned code = llvm::StringSwitch<unsigned>(name)
                        .Case("SPACE", ' ')
                        .Cases("NEWLINE", "LINEFEED", "NL", "LF", '\n')
                        .Case("TAB", '\t')
                        .Cases("RETURN", "CR", '\r')
                        .Case("PAGE", '\f')
                        .Case("BACKSPACE", '\b')
                        .Cases("BEL", "BELL", name == "BEL" ? '\a' : 0x1F514)
                        .Cases("ESC", "ESCAPE", 27)
                        .Cases("RUBOUT", "DEL", "DELETE", 127)
                        .Cases("NUL", "NULL", 0)
                        .Default(UINT_MAX);
    if (name[0] == 'U' && llvm::StringRef(name).drop_front().ltrim('+').getAsInteger(16, code))
      code = UINT_MAX;
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
      return refusedObject("the character name " + abbreviate(text) + " is not supported",
                           spanOf(datum));
    text.clear();
    appendCharacter(text, code);
  }
  return Sexp::atom(Kind::Character, std::move(text), spanOf(datum));
}

/// A backquote or a comma.
Sexp Reader::quotation(const Datum& datum) {
  const int step = datum.text == "`" ? 1 : -1;
  if (backquotes_ + step < 0)
    return fault(datum, "this comma is not inside a backquote");
  // `,.x` splices too.
  Datum undotted;
  const Datum& written = datum.items[0];
  const bool dotted = datum.text == "," && written.isSymbol() && written.text.starts_with('.') &&
                      written.span.begin == datum.span.begin + 1;
  if (dotted)
    undotted = {Datum::Kind::Symbol, written.span, written.text.substr(1)};
  backquotes_ += step;
  const Sexp operand = convert(dotted ? undotted : written);
  backquotes_ -= step;
  if (step < 0)
    return comma(operand, dotted || datum.text == ",@", spanOf(datum));
  try {
    return expandBackquote(operand);
  } catch (const Fault& misuse) {
    return fault(datum, misuse.message);
  }
}

/// What follows `#`, and perhaps a number.
Sexp Reader::dispatch(const Datum& datum) {
  const Span span = spanOf(datum);
  const Datum& operand = datum.items[0];
  llvm::StringRef rest = llvm::StringRef(datum.text).drop_front();
  unsigned count = 0;
  const bool counted = !rest.consumeInteger(10, count);
  switch (rest.empty() ? '(' : llvm::toUpper(rest.front())) {
  case '\'': return make({"FUNCTION", convert(operand)}, span);
  case ':': return state_.makeSymbol(splitSymbol(operand.text).name, span);
  case '.': return evaluate_(convert(operand));
  case 'B': return inRadix(datum, 2);
  case 'O': return inRadix(datum, 8);
  case 'X': return inRadix(datum, 16);
  case 'R': return inRadix(datum, count);
  case 'S': return structure(datum);
  case 'C': return refusedObject("complex numbers, which #C writes, are not supported", span);
  case '(':
    if (!operand.isList() || operand.span.begin != datum.span.begin + datum.text.size())
      return fault(datum, "this # starts nothing that can be read");
    if (counted && count != operand.items.size())
      break;
    return Sexp::compound(Kind::Vector, convertAll(operand.items), span);
  case 'A':
    if (!counted)
      break;
    return Sexp::compound(
        Kind::Computed,
        {make({"LISP:LIST-TO-ARRAY", Sexp::integer(count), {"QUOTE", convert(operand)}}, span)},
        span);
  default: break;
  }
  return refusedObject("the syntax " + printable(datum.text) + " is not supported", span);
}

Sexp Reader::inRadix(const Datum& datum, unsigned radix) {
  constexpr std::size_t mostDigits = 10'000;
  llvm::StringRef digits = datum.items[0].text;
  const bool negative = !digits.consume_front("+") && digits.consume_front("-");
  llvm::APInt value;
  if (radix < 2 || radix > 36 || digits.size() > mostDigits || digits.getAsInteger(radix, value))
    return refusedObject(datum.text + abbreviate(datum.items[0].text) +
                             " is not an integer that can be read",
                         spanOf(datum));
  return Sexp::atom(Kind::Integer,
                    (negative && !value.isZero() ? "-" : "") + llvm::toString(value, 10, false),
                    spanOf(datum));
}

Sexp Reader::structure(const Datum& datum) {
  const Span span = spanOf(datum);
  const Sexp written = convert(datum.items[0]);
  if (!written.isList() || !written[0].isSymbol() || written.size() % 2 == 0)
    return fault(datum, "#S needs a list of a name, and of slots with their values");
  std::vector<Sexp> call{Sexp::symbol("MAKE-" + std::string(written[0].text()), span)};
  for (std::size_t index = 1; index < written.size(); index += 2) {
    call.push_back(Sexp::symbol(":" + std::string(symbolName(written[index].text())), span));
    call.push_back(make({"QUOTE", written[index + 1]}, span));
  }
  return Sexp::compound(Kind::Computed, {Sexp::list(std::move(call), span)}, span);
}

Sexp Reader::fault(const Datum& datum, std::string message) {
  diagnostics_.push_back({Severity::Error, "malformed-token", datum.span, std::move(message)});
  return nil;
}

} // namespace plener::lisp
