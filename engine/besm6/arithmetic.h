#pragma once

#include "engine/besm6/word.h"

#include <optional>
#include <string_view>

/// The machine's numbers. A real is a 7-bit exponent E above a 41-bit two's complement mantissa M,
/// and stands for M × 2↑(E - 104). A double holds each exactly, so the engine keeps them as those.
namespace plener::besm6 {

constexpr int mantissaBits = 40; ///< Without the sign.
constexpr std::int64_t leastInteger = -(std::int64_t{1} << mantissaBits);
constexpr std::int64_t mostInteger = (std::int64_t{1} << mantissaBits) - 1;

constexpr bool fitsInteger(std::int64_t number) {
  return number >= leastInteger && number <= mostInteger;
}

/// Unnormalised, with E = 104.
Word integerWord(std::int64_t number);
[[noreturn]] void throwIntegerOverflow();

// With normalisation, rounding and the overflow trap on. The operands are normal or zero. Each
// throws the error for an overflow or a division by zero.

Word add(Word left, Word right);
Word subtract(Word left, Word right);
Word multiply(Word left, Word right);
Word divide(Word left, Word right);

double valueOf(Word real);
/// Ties go to even, and what is too small is zero. Throws the error if it is too large.
Word nearestReal(long double number);
/// The value of the nearest real. A NaN is left for the caller to report.
double rounded(long double number);

/// From digits with a sign, a point and an exponent after `e`, each optional. Nothing if it is too
/// large.
std::optional<Word> parseReal(std::string_view text);
/// The double with the fewest decimal digits that reads as this real.
double shortestAlike(double real);
/// From digits with an optional sign. Nothing if it is out of range.
std::optional<std::int64_t> parseInteger(std::string_view text);

} // namespace plener::besm6
