#include "lang/lisp/atoms.h"

#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <array>
#include <charconv>
#include <cmath>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Unicode.h>

namespace plener::lisp {
namespace {

/// Takes a leading sign, and tells whether it was a minus.
bool takeSign(llvm::StringRef& text) {
  return !text.consume_front("+") && text.consume_front("-");
}

llvm::StringRef takeDigits(llvm::StringRef& text) {
  const llvm::StringRef digits = text.take_while(llvm::isDigit);
  text = text.drop_front(digits.size());
  return digits;
}

bool isDigits(llvm::StringRef text) {
  return !takeDigits(text).empty() && text.empty();
}

bool isExponent(llvm::StringRef text) {
  if (text.empty() || !llvm::StringRef("EFSDL").contains(llvm::toUpper(text.front())))
    return false;
  text = text.drop_front();
  takeSign(text);
  return isDigits(text);
}

std::string toSmall(std::string_view text) {
  std::string small;
  while (!text.empty())
    appendCharacter(small, static_cast<char32_t>(llvm::sys::unicode::foldCharSimple(
                               static_cast<int>(takeCharacter(text)))));
  return small;
}

std::string integerSpelling(bool negative, llvm::StringRef digits) {
  digits = digits.ltrim('0');
  if (digits.empty())
    return "0";
  return (negative ? "-" : "") + digits.str();
}

} // namespace

Datum readAtom(std::string_view written, Span span) {
  const std::string token = llvm::join(llvm::split(written, "−"), "-");
  llvm::StringRef rest = token;
  if (rest.find_first_of("|\\") != llvm::StringRef::npos)
    return {Datum::Kind::EscapedSymbol, span, token};

  const bool negative = takeSign(rest);
  const llvm::StringRef whole = takeDigits(rest);
  if (!whole.empty() && (rest.empty() || rest == "."))
    return {Datum::Kind::Integer, span, integerSpelling(negative, whole)};
  if (!whole.empty() && rest.startswith("/") && isDigits(rest.drop_front()))
    return {Datum::Kind::Ratio, span, token};

  const bool hasFraction = rest.consume_front(".") && !takeDigits(rest).empty();
  if ((hasFraction && rest.empty()) || ((hasFraction || !whole.empty()) && isExponent(rest)))
    return {Datum::Kind::Float, span, token};
  return {Datum::Kind::Symbol, span, foldCase(token)};
}

std::optional<std::string> plainDecimal(std::string_view token) {
  llvm::StringRef digits = token;
  const bool negative = takeSign(digits);
  float value = 0;
  const auto read = std::from_chars(digits.begin(), digits.end(), value);
  if (read.ec != std::errc() || read.ptr != digits.end())
    return std::nullopt;
  // Outside these bounds Lisp prints an exponent.
  if (value == 0 ? negative : value < 1e-3F || value >= 1e7F)
    return std::nullopt;

  std::array<char, 32> buffer{};
  char* end = std::to_chars(buffer.begin(), buffer.end(), negative ? -value : value,
                            std::chars_format::fixed)
                  .ptr;
  return std::string(buffer.data(), end) + (value == std::trunc(value) ? ".0" : "");
}

std::string inCaseOf(std::string_view sample, std::string_view name) {
  if (foldCase(sample) == sample && toSmall(sample) != sample)
    return std::string(name);
  std::string small = toSmall(name);
  return foldCase(small) == name ? small : std::string(name);
}

} // namespace plener::lisp
