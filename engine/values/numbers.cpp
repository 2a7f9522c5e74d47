#include "engine/values/numbers.h"

#include "engine/besm6/arithmetic.h"
#include "engine/values/error.h"
#include "engine/values/exact.h"
#include "lang/source/stated_limits.h"

#include <cmath>
#include <cstring>
#include <numbers>

namespace plener::numbers {
namespace {

using BoxKind = Value::BoxKind;

/// An operation is done in the higher rank of its operands.
enum class Rank : std::uint8_t { Integer, Ratio, Single, Real };

Rank rankOf(Value number) {
  if (expectNumber(number).isInteger())
    return Rank::Integer;
  if (number.is(BoxKind::Real))
    return Rank::Real;
  return number.is(BoxKind::Single) ? Rank::Single : Rank::Ratio;
}

Rank rankOf(Value left, Value right) {
  const Rank first = rankOf(left);
  return std::max(first, rankOf(right));
}

Value exactly(Heap& heap, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value left,
              Value right) {
  Result result;
  operation(result.get(), Exact(heap, left).get(), Exact(heap, right).get());
  return result.store(heap);
}

Value exactly(Heap& heap, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Value left,
              Value right) {
  Rational result(heap, left);
  operation(result.get(), result.get(), Rational(heap, right).get());
  return result.store(heap);
}

[[noreturn]] void throwOutOfRange() {
  throw RuntimeError{ErrorKind::Overflow, Value::nil(),
                     "overflow: {procedure} goes beyond the range of reals"};
}

double checkFinite(double number) {
  if (!std::isfinite(number))
    throwOutOfRange();
  return number;
}

/// A single is held as the ordinary real of the same value.
double heldReal(const Heap& heap, Value real) {
  double held = 0; // Not std::bit_cast, on which the analyser of clang-tidy 14 crashes.
  std::memcpy(&held, &heap[real.address() + 1], sizeof held);
  return held;
}

/// A sum, product or quotient of singles that is rounded twice is still the nearest single.
double roundTo(Rank rank, double number) {
  return checkFinite(rank == Rank::Single ? static_cast<float>(number) : number);
}

using OfWords = besm6::Word (*)(besm6::Word, besm6::Word);

template <typename OfReals, OfWords ofWords>
double calculate(const Heap& heap, double left, double right) {
  if (heap.isBesm6()) [[unlikely]]
    return besm6::valueOf(ofWords(besm6::nearestReal(left), besm6::nearestReal(right)));
  return OfReals()(left, right);
}

constexpr auto realSum = calculate<std::plus<>, besm6::add>;
constexpr auto realDifference = calculate<std::minus<>, besm6::subtract>;
constexpr auto realProduct = calculate<std::multiplies<>, besm6::multiply>;
constexpr auto realQuotient = calculate<std::divides<>, besm6::divide>;

/// The nearest real of a rank that is no lower than the number's own.
double convert(const Heap& heap, Value number, Rank rank) {
  if (number.isReal())
    return heldReal(heap, number);
  if (number.isSmall())
    return rank == Rank::Single ? static_cast<float>(number.asSmall())
                                : static_cast<double>(number.asSmall());
  Rational exact(heap, number);
  if (heap.isBesm6() && rank != Rank::Single)
    return exact.nearest(besm6::mantissaBits, std::numeric_limits<double>::min_exponent);
  return roundTo(rank, rank == Rank::Single ? exact.nearest<float>() : exact.nearest<double>());
}

/// A single if that is the rank, and otherwise an ordinary real.
Value box(Heap& heap, Rank rank, double number) {
  number = roundTo(rank, number);
  if (heap.isBesm6()) [[unlikely]]
    number = besm6::rounded(number);
  const auto bits = std::bit_cast<std::uint64_t>(number);
  const Address start = heap.allocate(2);
  heap[start] = Value::internal(Value::InternalKind::Header, 1);
  heap[start + 1] = Value::fromBits(bits);
  const BoxKind kind = rank == Rank::Single ? BoxKind::Single : BoxKind::Real;
  return Value::make(Value::Tag::Box, start, static_cast<std::uint32_t>(kind));
}

template <auto ofIntegers, auto ofRatios, auto ofReals>
Value combine(Heap& heap, Value left, Value right) {
  const Rank rank = rankOf(left, right);
  if (rank >= Rank::Single)
    return box(heap, rank, ofReals(heap, convert(heap, left, rank), convert(heap, right, rank)));
  return rank == Rank::Integer ? exactly(heap, ofIntegers, left, right)
                               : exactly(heap, ofRatios, left, right);
}

/// `whole` has no fraction.
Value integerOf(Heap& heap, double whole) {
  if (std::abs(checkFinite(whole)) < (heap.isBesm6() ? double{besm6::mostInteger} : 1e18))
    return Value::small(static_cast<std::int64_t>(whole));
  Result result;
  mpz_set_d(result.get(), whole);
  return result.store(heap);
}

/// Unlike floor(x + 0.5), this has no rounding error of its own.
double nearest(double number) {
  const double below = std::floor(number);
  return number - below >= 0.5 ? below + 1 : below;
}

/// An integer as fraction × 2^exponent, rounded to nearest; GMP's own conversion truncates.
double splitInteger(const Heap& heap, Value integer, int& exponent) {
  const Exact exact(heap, integer);
  exponent = std::max(0, static_cast<int>(exact.bits()) - 62);
  Result top;
  mpz_tdiv_q_2exp(top.get(), exact.get(), exponent);
  std::uint64_t bits = mpz_get_ui(top.get());
  if (mpz_scan1(exact.get(), 0) < static_cast<mp_bitcnt_t>(exponent))
    bits |= 1;
  return static_cast<double>(bits) * mpz_sgn(exact.get());
}

int sign(const Heap& heap, Value number) {
  return compare(heap, number, Value::small(0));
}

void checkDivisor(const Heap& heap, Value dividend, Value divisor) {
  expectNumber(dividend);
  if (sign(heap, divisor) == 0)
    throw RuntimeError{ErrorKind::DivisionByZero, divisor, "division by zero in {procedure}"};
}

Value integerPower(Heap& heap, Value base, Value exponent) {
  const Exact exact(heap, base);
  Result result;
  if (exact.bits() == 1) { // 0, 1 and -1 have powers of any order.
    const bool odd = mpz_tstbit(Exact(heap, exponent).get(), 0) != 0;
    const unsigned order = odd ? 1 : 2;
    mpz_pow_ui(result.get(), exact.get(), exponent == Value::small(0) ? 0 : order);
    return result.store(heap);
  }
  const auto order = static_cast<std::uint64_t>(toCount(heap, exponent));
  if (order > limits::integerBits || (exact.bits() - 1) * order > limits::integerBits)
    throwTooLarge();
  mpz_pow_ui(result.get(), exact.get(), order);
  return result.store(heap);
}

enum class Rounding : bool { TowardsZero, Down };

struct RealDivision {
  double truncated;
  bool oneLess; ///< Rounding down takes one more off the quotient.
  double remainder;
};

/// Step for step as Common Lisp's FLOOR and TRUNCATE do it, since each step rounds.
RealDivision divideReals(const Heap& heap, Value left, Value right, Rounding rounding) {
  const Rank rank = rankOf(left, right);
  const double dividend = convert(heap, left, rank);
  const double divisor = convert(heap, right, rank);
  // Adding zero turns a negative zero into the plain one, which is what an integer converts to.
  const double truncated = std::trunc(roundTo(rank, realQuotient(heap, dividend, divisor))) + 0.0;
  const double whole = roundTo(rank, realProduct(heap, truncated, divisor));
  const double rest = roundTo(rank, realDifference(heap, dividend, whole));
  const bool oneLess =
      rounding == Rounding::Down && rest != 0 && (divisor < 0 ? dividend > 0 : dividend < 0);
  return {truncated, oneLess, oneLess ? realSum(heap, rest, divisor) : rest};
}

Value wholeQuotient(Heap& heap, Value left, Value right, Rounding rounding) {
  checkDivisor(heap, left, right);
  const auto operation = rounding == Rounding::Down ? mpz_fdiv_q : mpz_tdiv_q;
  const Rank rank = rankOf(left, right);
  if (rank == Rank::Integer)
    return exactly(heap, operation, left, right);
  if (rank == Rank::Ratio) {
    const auto [above, below] = fraction(heap, exactDivide(heap, left, right));
    return exactly(heap, operation, above, below);
  }
  const RealDivision division = divideReals(heap, left, right, rounding);
  const Value truncated = integerOf(heap, division.truncated);
  return division.oneLess ? subtract(heap, truncated, Value::small(1)) : truncated;
}

Value leftOver(Heap& heap, Value left, Value right, Rounding rounding) {
  checkDivisor(heap, left, right);
  const Rank rank = rankOf(left, right);
  if (rank == Rank::Integer)
    return exactly(heap, rounding == Rounding::Down ? mpz_fdiv_r : mpz_tdiv_r, left, right);
  if (rank == Rank::Ratio)
    return subtract(heap, left, multiply(heap, wholeQuotient(heap, left, right, rounding), right));
  return box(heap, rank, divideReals(heap, left, right, rounding).remainder);
}

/// Whether a real holds it exactly.
bool fitsReal(Value number) {
  return number.isReal() || (number.isSmall() && std::abs(number.asSmall()) <= INT64_C(1) << 53);
}

bool dividesSimply(Value left, Value right) {
  return left.isSmall() && right.isSmall() && right.asSmall() > 0;
}

} // namespace

Value real(Heap& heap, double number) {
  return box(heap, Rank::Real, number);
}

Value single(Heap& heap, double number) {
  return box(heap, Rank::Single, number);
}

double toReal(const Heap& heap, Value number) {
  return convert(heap, number, Rank::Real);
}

Value toSingle(Heap& heap, Value number) {
  return single(heap, convert(heap, number, Rank::Single));
}

std::pair<Value, Value> fraction(Heap& heap, Value number) {
  Rational exact(heap, number);
  return {storeInteger(heap, exact.numerator()), storeInteger(heap, exact.denominator())};
}

std::int64_t toCount(const Heap& heap, Value number) {
  if (expectNumber(number).isSmall())
    return number.asSmall();
  if (number.isInteger())
    return sign(heap, number) * Value::maxSmall;
  const double near = Rational(heap, number).nearest<double>();
  return static_cast<std::int64_t>(nearest(std::clamp(near, -1e18, 1e18)));
}

Value add(Heap& heap, Value left, Value right) {
  return combine<mpz_add, mpq_add, realSum>(heap, left, right);
}

Value subtract(Heap& heap, Value left, Value right) {
  return combine<mpz_sub, mpq_sub, realDifference>(heap, left, right);
}

Value multiply(Heap& heap, Value left, Value right) {
  return combine<mpz_mul, mpq_mul, realProduct>(heap, left, right);
}

Value divide(Heap& heap, Value left, Value right) {
  checkDivisor(heap, left, right);
  const Rank rank = rankOf(left, right);
  if (rank >= Rank::Single || (left.isSmall() && right.isSmall()) || heap.isBesm6())
    return box(heap, rank,
               realQuotient(heap, convert(heap, left, rank), convert(heap, right, rank)));
  if (rank == Rank::Ratio)
    return real(heap, toReal(heap, exactDivide(heap, left, right)));
  // The quotient may be in range though the operands are not.
  int above = 0;
  int below = 0;
  const double quotient = splitInteger(heap, left, above) / splitInteger(heap, right, below);
  return real(heap, std::ldexp(quotient, above - below));
}

Value exactDivide(Heap& heap, Value left, Value right) {
  if (dividesSimply(left, right) && left.asSmall() % right.asSmall() == 0)
    return Value::small(left.asSmall() / right.asSmall());
  if (rankOf(left, right) >= Rank::Single)
    return divide(heap, left, right);
  checkDivisor(heap, left, right);
  return exactly(heap, mpq_div, left, right);
}

Value truncateDivide(Heap& heap, Value left, Value right) {
  return dividesSimply(left, right) ? Value::small(left.asSmall() / right.asSmall())
                                    : wholeQuotient(heap, left, right, Rounding::TowardsZero);
}

Value remainder(Heap& heap, Value left, Value right) {
  return dividesSimply(left, right) ? Value::small(left.asSmall() % right.asSmall())
                                    : leftOver(heap, left, right, Rounding::TowardsZero);
}

Value floorDivide(Heap& heap, Value left, Value right) {
  return wholeQuotient(heap, left, right, Rounding::Down);
}

Value modulo(Heap& heap, Value left, Value right) {
  return leftOver(heap, left, right, Rounding::Down);
}

Value power(Heap& heap, Value base, Value exponent) {
  const Rank rank = rankOf(base, exponent);
  if (rank <= Rank::Ratio && exponent.isInteger() && sign(heap, exponent) >= 0) {
    if (rank == Rank::Integer)
      return integerPower(heap, base, exponent);
    const auto [above, below] = fraction(heap, base);
    return exactDivide(heap, integerPower(heap, above, exponent),
                       integerPower(heap, below, exponent));
  }
  if (!exponent.isInteger() && sign(heap, base) <= 0)
    throwWrongArgument(ErrorKind::BadArgument, base, "a positive base for a real exponent");
  if (sign(heap, base) == 0 && sign(heap, exponent) < 0)
    throw RuntimeError{ErrorKind::DivisionByZero, base, "zero has no negative power"};
  const double size = std::abs(toReal(heap, base));
  const double order = toReal(heap, exponent);
  const bool negative = sign(heap, base) < 0 && mpz_tstbit(Exact(heap, exponent).get(), 0) != 0;
  const double unit = negative ? -1 : 1;
  return box(heap, rank,
             heap.isBesm6() ? besm6::rounded(unit * powl(size, order))
                            : unit * std::pow(size, order));
}

Value magnitude(Heap& heap, Value number) {
  if (number.isReal())
    return box(heap, rankOf(number), std::abs(heldReal(heap, number)));
  return sign(heap, number) < 0 ? subtract(heap, Value::small(0), number) : number;
}

Value floor(Heap& heap, Value number) {
  if (number.isReal())
    return integerOf(heap, std::floor(heldReal(heap, number)));
  return number.isInteger() ? number : floorDivide(heap, number, Value::small(1));
}

Value round(Heap& heap, Value number) {
  if (number.isReal())
    return integerOf(heap, nearest(heldReal(heap, number)));
  if (number.isInteger())
    return number;
  return floor(heap, add(heap, number, exactDivide(heap, Value::small(1), Value::small(2))));
}

double logarithm(const Heap& heap, Value number) {
  if (heap.isBesm6())
    return besm6::rounded(logl(toReal(heap, number)));
  if (number.isSmall() || !number.isInteger())
    return std::log(toReal(heap, number));
  int exponent = 0;
  const double fraction = splitInteger(heap, number, exponent);
  return std::log(fraction) + exponent * std::numbers::ln2;
}

int compare(const Heap& heap, Value left, Value right) {
  if (fitsReal(left) && fitsReal(right)) {
    const double ours = toReal(heap, left);
    const double theirs = toReal(heap, right);
    return static_cast<int>(ours > theirs) - static_cast<int>(ours < theirs);
  }
  if (rankOf(left, right) == Rank::Integer)
    return mpz_cmp(Exact(heap, left).get(), Exact(heap, right).get());
  return mpq_cmp(Rational(heap, left).get(), Rational(heap, right).get());
}

} // namespace plener::numbers
