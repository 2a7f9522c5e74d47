#pragma once

#include "engine/values/heap.h"

/// The arithmetic of §1.5. Each function checks its operands and throws the error. An integer is
/// boxed only if it is too large to be small, so equal integers have one form.
namespace plener::numbers {

/// Throws the overflow error unless it is finite.
Value real(Heap& heap, double number);
/// The same for the nearest single.
Value single(Heap& heap, double number);
Value parseInteger(Heap& heap, const std::string& text);
/// From digits with a sign, a point and an exponent after `e`, each optional. Correctly rounded.
Value parseReal(Heap& heap, std::string_view text);
Value parseSingle(Heap& heap, std::string_view text);
/// From `n/d`. An integer if it comes out whole.
Value parseRatio(Heap& heap, const std::string& text);
/// The nearest, for a number of any kind.
double toReal(const Heap& heap, Value number);
Value toSingle(Heap& heap, Value number);
/// The numerator and denominator of its exact value.
std::pair<Value, Value> fraction(Heap& heap, Value number);

/// Where an integer is meant (§1.3): rounds a real. One too large to count anything saturates.
std::int64_t toCount(const Heap& heap, Value number);

Value add(Heap& heap, Value left, Value right);
Value subtract(Heap& heap, Value left, Value right);
Value multiply(Heap& heap, Value left, Value right);
Value divide(Heap& heap, Value left, Value right);
/// The quotient of exact numbers is exact.
Value exactDivide(Heap& heap, Value left, Value right);
Value truncateDivide(Heap& heap, Value left, Value right);
Value remainder(Heap& heap, Value left, Value right);
Value floorDivide(Heap& heap, Value left, Value right);
Value modulo(Heap& heap, Value left, Value right);
Value power(Heap& heap, Value base, Value exponent);
Value magnitude(Heap& heap, Value number);
Value floor(Heap& heap, Value number);
Value round(Heap& heap, Value number);
/// Right even for an integer beyond the range of reals.
double logarithm(const Heap& heap, Value number);

/// Exactly, by numeric value: negative, zero or positive.
int compare(const Heap& heap, Value left, Value right);

/// A ratio is `n/d`.
std::string format(const Heap& heap, Value number, unsigned digitsAfterPoint);

/// The shortest digits such that 0.DIGITS × 10↑exponent reads as the magnitude of a real.
struct Decimal {
  std::string digits;
  int exponent;
};
Decimal shortestDecimal(const Heap& heap, Value real);
/// As Common Lisp prints it: `1.5` for a single, `1.5d0` for an ordinary real.
std::string formatAsLisp(const Heap& heap, Value number);

} // namespace plener::numbers
