// Numbers from text, and text from numbers.

#include "engine/besm6/arithmetic.h"
#include "engine/values/error.h"
#include "engine/values/exact.h"
#include "engine/values/numbers.h"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>

namespace plener::numbers {
namespace {

/// Of a numeral that is out of range: whether it is too small, rather than too large.
bool isTiny(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const std::string_view digits = text.substr(0, mark);
  const auto point = static_cast<double>(std::min(digits.find('.'), mark));
  const auto first = static_cast<double>(digits.find_first_of("123456789"));
  const std::string exponent(text.substr(std::min(mark + 1, text.size())));
  return point - first + std::strtod(exponent.c_str(), nullptr) < 0;
}

/// Unlike strtod, this does not depend on the locale. What is too small to hold is zero.
template <typename Real>
double parse(std::string_view text) {
  if (text.starts_with('+'))
    text.remove_prefix(1);
  Real number = 0;
  const std::errc fault = std::from_chars(text.data(), text.data() + text.size(), number).ec;
  return fault == std::errc::result_out_of_range && !isTiny(text) ? HUGE_VAL : number;
}

std::string digitsOf(mpz_srcptr integer) {
  std::string text(mpz_sizeinbase(integer, 10) + 2, '\0');
  text.resize(std::strlen(mpz_get_str(text.data(), 10, integer)));
  return text;
}

} // namespace

Value parseInteger(Heap& heap, const std::string& text) {
  if (text.size() <= 18 && !heap.isBesm6())
    return Value::small(std::stoll(text));
  Result result;
  mpz_set_str(result.get(), text.c_str() + (text[0] == '+' ? 1 : 0), 10);
  return result.store(heap);
}

Value parseReal(Heap& heap, std::string_view text) {
  if (!heap.isBesm6())
    return real(heap, parse<double>(text));
  const std::optional<besm6::Word> word = besm6::parseReal(text);
  return real(heap, word ? besm6::valueOf(*word) : HUGE_VAL);
}

Value parseSingle(Heap& heap, std::string_view text) {
  return single(heap, parse<float>(text));
}

Value parseRatio(Heap& heap, const std::string& text) {
  const std::size_t stroke = text.find('/');
  return exactDivide(heap, parseInteger(heap, text.substr(0, stroke)),
                     parseInteger(heap, text.substr(stroke + 1)));
}

std::string format(const Heap& heap, Value number, unsigned digitsAfterPoint) {
  if (number.isSmall())
    return std::to_string(number.asSmall());
  if (number.isInteger())
    return digitsOf(Exact(heap, number).get());
  if (!number.isReal()) {
    Rational ratio(heap, number);
    return digitsOf(ratio.numerator()) + "/" + digitsOf(ratio.denominator());
  }
  constexpr std::size_t widestWholePart = 312;
  std::string text(widestWholePart + digitsAfterPoint, '\0');
  text.resize(std::snprintf(text.data(), text.size(), "%#.*f", static_cast<int>(digitsAfterPoint),
                            toReal(heap, number)));
  if (text.find_first_not_of("-0.") == std::string::npos && text[0] == '-')
    text.erase(0, 1);
  return text;
}

Decimal shortestDecimal(const Heap& heap, Value real) {
  std::array<char, 32> text{};
  const auto write = [&](auto size) {
    std::to_chars(text.data(), &text.back(), size, std::chars_format::scientific);
  };
  const double size = std::abs(toReal(heap, real));
  if (real.is(Value::BoxKind::Single))
    write(static_cast<float>(size));
  else
    write(heap.isBesm6() ? besm6::shortestAlike(size) : size);
  char* mark = std::strchr(text.data(), 'e');
  std::string digits(text.data(), mark);
  std::erase(digits, '.');
  return {digits, std::stoi(mark + 1) + 1};
}

std::string formatAsLisp(const Heap& heap, Value number) {
  if (!number.isReal())
    return format(heap, number, 0);
  auto [digits, exponent] = shortestDecimal(heap, number);
  const bool isSingle = number.is(Value::BoxKind::Single);
  std::string suffix = isSingle ? "" : "d0";
  if (exponent < -2 || exponent > 7)
    suffix = (isSingle ? "e" : "d") + std::to_string(std::exchange(exponent, 1) - 1);
  if (exponent < 1)
    digits.insert(0, 1 - exponent, '0');
  const std::size_t point = std::max(exponent, 1);
  digits.resize(std::max(digits.size(), point + 1), '0');
  return (std::signbit(toReal(heap, number)) ? "-" : "") + digits.insert(point, ".") + suffix;
}

} // namespace plener::numbers
