#include "engine/besm6/arithmetic.h"

#include "engine/values/error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <gmp.h>

namespace plener::besm6 {
namespace {

/// A mantissa of double length: the accumulator, and the bits that have been shifted out of it.
__extension__ using Long = __int128;

constexpr int integerExponent = 104;
constexpr int exponentBias = 64;
constexpr int mostExponent = 127;
constexpr std::int64_t one = std::int64_t{1} << mantissaBits;
constexpr std::int64_t half = one / 2;

struct Parts {
  int exponent;
  std::int64_t mantissa;
};

Parts unpack(Word word) {
  const auto bits = static_cast<std::int64_t>(word);
  return {static_cast<int>(bits >> (mantissaBits + 1)), (bits & (one - 1)) - (bits & one)};
}

Word pack(Parts parts) {
  return static_cast<Word>(parts.exponent) << (mantissaBits + 1) |
         static_cast<Word>(parts.mantissa & (2 * one - 1));
}

bool isNormal(Long mantissa) {
  return mantissa >= half || mantissa < -half;
}

/// Normalises and rounds. Nothing on overflow.
std::optional<Word> finish(int exponent, Long mantissa, bool inexact) {
  if (mantissa == 0)
    return 0;
  if (const Long high = mantissa >> mantissaBits; high >= one || high < -one) {
    inexact = inexact || (high & 1) != 0;
    mantissa >>= 1;
    ++exponent;
  }
  for (; !isNormal(mantissa >> mantissaBits); mantissa *= 2, --exponent)
    if ((mantissa & half) != 0)
      inexact = false; // A 1 that comes back from the low part cancels the rounding.
  if (exponent < 0)
    return 0;
  if (exponent > mostExponent)
    return std::nullopt;
  return pack({exponent, static_cast<std::int64_t>(mantissa >> mantissaBits) | (inexact ? 1 : 0)});
}

Word trapOverflow(std::optional<Word> result) {
  if (!result)
    throw RuntimeError{ErrorKind::Overflow, Value::nil(),
                       "overflow: {procedure} goes beyond the BESM-6's reals, which end at 2↑63"};
  return *result;
}

Word sum(Parts larger, Parts smaller) {
  if (larger.exponent < smaller.exponent)
    std::swap(larger, smaller);
  const int gap = larger.exponent - smaller.exponent;
  const bool inexact =
      smaller.mantissa != 0 && std::countr_zero(static_cast<Word>(smaller.mantissa)) < gap;
  return trapOverflow(finish(larger.exponent,
                             Long{larger.mantissa} * one + (Long{smaller.mantissa} * one >> gap),
                             inexact));
}

/// Non-restoring division, whose last bit is neither truncated nor rounded.
std::int64_t quotientOf(std::int64_t rest, std::int64_t divisor) {
  std::int64_t quotient = 0;
  for (std::int64_t bit = half; bit != 0; bit /= 2) {
    const std::int64_t sign = (rest < 0) == (divisor < 0) ? 1 : -1;
    const std::int64_t digit = std::abs(rest) < half ? 0 : sign;
    quotient += digit * bit;
    rest = 2 * rest - digit * divisor;
  }
  return quotient;
}

std::optional<Word> nearestInRange(long double number) {
  if (!std::isfinite(number))
    return std::nullopt;
  int exponent = 0;
  const long double fraction = std::frexp(number, &exponent);
  const std::int64_t mantissa = std::llrint(std::ldexp(fraction, mantissaBits));
  return finish(exponent + exponentBias, Long{mantissa} * one, false);
}

/// digits × 10↑scale, cut short to a double whose last bit says whether anything was cut. Rounding
/// that again is as good as rounding the exact number.
double roundedToOdd(const std::string& digits, long scale) {
  const std::string zeros(static_cast<std::size_t>(std::abs(scale)), '0');
  const std::string fraction = scale < 0 ? digits + "/1" + zeros : digits + zeros;
  __mpq_struct exact{};
  __mpq_struct kept{};
  mpq_inits(&exact, &kept, nullptr);
  mpq_set_str(&exact, fraction.c_str(), 10);
  mpq_canonicalize(&exact);
  const double cut = mpq_get_d(&exact);
  mpq_set_d(&kept, cut);
  const bool isExact = mpq_equal(&exact, &kept) != 0;
  mpq_clears(&exact, &kept, nullptr);
  int exponent = 0;
  const auto bits = static_cast<std::int64_t>(std::ldexp(std::frexp(cut, &exponent), 53));
  return std::ldexp(static_cast<double>(bits | (isExact ? 0 : 1)), exponent - 53);
}

} // namespace

Word integerWord(std::int64_t number) {
  return pack({integerExponent, number});
}

void throwIntegerOverflow() {
  throw RuntimeError{ErrorKind::Overflow, Value::nil(),
                     "overflow: {procedure} goes beyond the BESM-6's integers, which run from " +
                         std::to_string(leastInteger) + " to " + std::to_string(mostInteger)};
}

Word add(Word left, Word right) {
  return sum(unpack(left), unpack(right));
}

Word subtract(Word left, Word right) {
  const Parts taken = unpack(right);
  return sum(unpack(left), {taken.exponent, -taken.mantissa});
}

Word multiply(Word left, Word right) {
  const Parts first = unpack(left);
  const Parts second = unpack(right);
  const Long product = Long{first.mantissa} * second.mantissa;
  return trapOverflow(
      finish(first.exponent + second.exponent - exponentBias, product, (product & (one - 1)) != 0));
}

Word divide(Word left, Word right) {
  const Parts above = unpack(left);
  const Parts below = unpack(right);
  if (!isNormal(below.mantissa))
    throw RuntimeError{ErrorKind::DivisionByZero, Value::small(0),
                       "division by zero in {procedure}"};
  const int exponent = above.exponent - below.exponent + exponentBias;
  if (below.mantissa == half)
    return trapOverflow(finish(exponent + 1, Long{above.mantissa} * one, false));
  const bool reachesOne = std::abs(above.mantissa) >= std::abs(below.mantissa);
  const std::int64_t quotient =
      quotientOf(reachesOne ? above.mantissa : 2 * above.mantissa, 2 * below.mantissa);
  return trapOverflow(finish(exponent + (reachesOne ? 1 : 0), Long{quotient} * one, false));
}

double valueOf(Word real) {
  const Parts parts = unpack(real);
  return std::ldexp(static_cast<double>(parts.mantissa), parts.exponent - integerExponent);
}

Word nearestReal(long double number) {
  return trapOverflow(nearestInRange(number));
}

double rounded(long double number) {
  return std::isnan(number) ? NAN : valueOf(nearestReal(number));
}

std::optional<Word> parseReal(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const std::string power(text.substr(std::min(mark + 1, text.size())));
  const std::size_t afterPoint = mark - std::min(mark - 1, text.find('.')) - 1;
  std::string digits(text.substr(0, mark));
  std::erase_if(digits, [](char each) { return each < '0' || each > '9'; });
  digits.erase(0, digits.find_first_not_of('0'));

  constexpr double beyondAnyReal = 25; // In decimal places, either side of the point.
  const double scale = std::strtod(power.c_str(), nullptr) - static_cast<double>(afterPoint);
  const double places = static_cast<double>(digits.size()) + scale;
  if (digits.empty() || places < -beyondAnyReal)
    return 0;
  if (places > beyondAnyReal)
    return std::nullopt;
  const double size = roundedToOdd(digits, static_cast<long>(scale));
  return nearestInRange(text.starts_with('-') ? -size : size);
}

double shortestAlike(double real) {
  const std::optional<Word> word = nearestInRange(real);
  for (int digits = 0; digits < std::numeric_limits<double>::digits10; ++digits) {
    std::array<char, 32> text{};
    const char* end =
        std::to_chars(text.data(), &text.back(), real, std::chars_format::scientific, digits).ptr;
    double shorter = 0;
    std::from_chars(text.data(), end, shorter);
    if (word && parseReal(text.data()) == word)
      return shorter;
  }
  return real;
}

std::optional<std::int64_t> parseInteger(std::string_view text) {
  if (text.starts_with('+'))
    text.remove_prefix(1);
  std::int64_t number = 0;
  const std::errc fault = std::from_chars(text.data(), text.data() + text.size(), number).ec;
  return fault == std::errc() && fitsInteger(number) ? std::optional(number) : std::nullopt;
}

} // namespace plener::besm6
