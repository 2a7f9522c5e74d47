#include "engine/values/numbers.h"

#include "engine/values/error.h"
#include "lang/source/stated_limits.h"

#include <cmath>
#include <cstdio>
#include <cstring>
#include <gmp.h>
#include <numbers>

namespace plener::numbers {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(Value));

/// An integer of the heap as GMP sees it, without a copy.
class Exact {
public:
  Exact(const Heap& heap, Value integer) {
    if (integer.isSmall()) {
      limb_ = static_cast<mp_limb_t>(std::abs(integer.asSmall()));
      mpz_roinit_n(&number_, &limb_, integer.asSmall() < 0 ? -1 : 1);
      return;
    }
    const mp_size_t limbs = heap[integer.address()].address() - 1;
    mpz_roinit_n(&number_, reinterpret_cast<const mp_limb_t*>(&heap[integer.address() + 1]),
                 integer.boxKind() == Value::BoxKind::Negative ? -limbs : limbs);
  }
  Exact(const Exact&) = delete;
  Exact& operator=(const Exact&) = delete;

  mpz_srcptr get() const { return &number_; }
  std::size_t bits() const { return mpz_sizeinbase(&number_, 2); }

private:
  mp_limb_t limb_ = 0;
  __mpz_struct number_{};
};

[[noreturn]] void throwTooLarge() {
  throw RuntimeError{ErrorKind::Overflow, Value::nil(),
                     "overflow: the integer that {procedure} gives would pass the limit of " +
                         std::to_string(limits::integerBits) + " bits"};
}

/// A result on its way to the heap.
class Result {
public:
  Result() { mpz_init(&number_); }
  ~Result() { mpz_clear(&number_); }
  Result(const Result&) = delete;
  Result& operator=(const Result&) = delete;

  mpz_ptr get() { return &number_; }

  Value store(Heap& heap) {
    if (mpz_cmp_si(get(), Value::minSmall) >= 0 && mpz_cmp_si(get(), Value::maxSmall) <= 0)
      return Value::small(mpz_get_si(get()));
    if (mpz_sizeinbase(get(), 2) > limits::integerBits)
      throwTooLarge();
    // A zero follows the limbs, lest a list that lies next take the top limb for spare room.
    const auto limbs = static_cast<Address>(mpz_size(get()));
    const Address box = heap.allocateChecked(limbs + 2);
    heap[box] = Value::internal(Value::InternalKind::Header, limbs + 1);
    std::transform(mpz_limbs_read(get()), mpz_limbs_read(get()) + limbs, &heap[box + 1],
                   Value::fromBits);
    heap[box + 1 + limbs] = Value();
    const auto kind = mpz_sgn(get()) < 0 ? Value::BoxKind::Negative : Value::BoxKind::Positive;
    return Value::make(Value::Tag::Box, box, static_cast<std::uint32_t>(kind));
  }

private:
  __mpz_struct number_{};
};

bool bothIntegers(Value left, Value right) {
  expectNumber(left);
  expectNumber(right);
  return !left.isReal() && !right.isReal();
}

Value exactly(Heap& heap, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value left,
              Value right) {
  Result result;
  operation(result.get(), Exact(heap, left).get(), Exact(heap, right).get());
  return result.store(heap);
}

double checkFinite(double number) {
  if (!std::isfinite(number))
    throw RuntimeError{ErrorKind::Overflow, Value::nil(),
                       "overflow: {procedure} goes beyond the range of reals"};
  return number;
}

/// `whole` has no fraction.
Value integerOf(Heap& heap, double whole) {
  if (std::abs(checkFinite(whole)) < 1e18)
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

} // namespace

Value real(Heap& heap, double number) {
  // Adding zero turns a negative zero into the plain one.
  const auto bits = std::bit_cast<std::uint64_t>(checkFinite(number) + 0.0);
  const Address box = heap.allocate(2);
  heap[box] = Value::internal(Value::InternalKind::Header, 1);
  heap[box + 1] = Value::fromBits(bits);
  return Value::make(Value::Tag::Box, box, static_cast<std::uint32_t>(Value::BoxKind::Real));
}

Value parseInteger(Heap& heap, const std::string& text) {
  if (text.size() <= 18)
    return Value::small(std::stoll(text));
  Result result;
  mpz_set_str(result.get(), text.c_str() + (text[0] == '+' ? 1 : 0), 10);
  return result.store(heap);
}

double toReal(const Heap& heap, Value number) {
  if (expectNumber(number).isSmall())
    return static_cast<double>(number.asSmall());
  if (number.isReal()) {
    double held = 0; // Not std::bit_cast, on which the analyser of clang-tidy 14 crashes.
    std::memcpy(&held, &heap[number.address() + 1], sizeof held);
    return held;
  }
  int exponent = 0;
  const double fraction = splitInteger(heap, number, exponent);
  return checkFinite(std::ldexp(fraction, exponent));
}

std::int64_t toCount(const Heap& heap, Value number) {
  if (expectNumber(number).isSmall())
    return number.asSmall();
  if (number.isReal())
    return static_cast<std::int64_t>(std::clamp(nearest(toReal(heap, number)), -1e18, 1e18));
  return sign(heap, number) * Value::maxSmall;
}

Value add(Heap& heap, Value left, Value right) {
  return bothIntegers(left, right) ? exactly(heap, mpz_add, left, right)
                                   : real(heap, toReal(heap, left) + toReal(heap, right));
}

Value subtract(Heap& heap, Value left, Value right) {
  return bothIntegers(left, right) ? exactly(heap, mpz_sub, left, right)
                                   : real(heap, toReal(heap, left) - toReal(heap, right));
}

Value multiply(Heap& heap, Value left, Value right) {
  return bothIntegers(left, right) ? exactly(heap, mpz_mul, left, right)
                                   : real(heap, toReal(heap, left) * toReal(heap, right));
}

Value divide(Heap& heap, Value left, Value right) {
  checkDivisor(heap, left, right);
  if (!bothIntegers(left, right) || (left.isSmall() && right.isSmall()))
    return real(heap, toReal(heap, left) / toReal(heap, right));
  // The quotient may be in range though the operands are not.
  int above = 0;
  int below = 0;
  const double quotient = splitInteger(heap, left, above) / splitInteger(heap, right, below);
  return real(heap, std::ldexp(quotient, above - below));
}

Value floorDivide(Heap& heap, Value left, Value right) {
  checkDivisor(heap, left, right);
  if (bothIntegers(left, right))
    return exactly(heap, mpz_fdiv_q, left, right);
  return integerOf(heap, std::floor(toReal(heap, left) / toReal(heap, right)));
}

Value modulo(Heap& heap, Value left, Value right) {
  checkDivisor(heap, left, right);
  if (bothIntegers(left, right))
    return exactly(heap, mpz_fdiv_r, left, right);
  const double dividend = toReal(heap, left);
  const double divisor = toReal(heap, right);
  return real(heap, dividend - divisor * std::floor(dividend / divisor));
}

Value power(Heap& heap, Value base, Value exponent) {
  if (bothIntegers(base, exponent) && sign(heap, exponent) >= 0)
    return integerPower(heap, base, exponent);
  if (exponent.isReal() && sign(heap, base) <= 0)
    throwWrongArgument(ErrorKind::BadArgument, base, "a positive base for a real exponent");
  if (sign(heap, base) == 0 && sign(heap, exponent) < 0)
    throw RuntimeError{ErrorKind::DivisionByZero, base, "zero has no negative power"};
  const double size = std::pow(std::abs(toReal(heap, base)), toReal(heap, exponent));
  const bool negative = sign(heap, base) < 0 && mpz_tstbit(Exact(heap, exponent).get(), 0) != 0;
  return real(heap, negative ? -size : size);
}

Value magnitude(Heap& heap, Value number) {
  return sign(heap, number) < 0 ? subtract(heap, Value::small(0), number) : number;
}

Value floor(Heap& heap, Value number) {
  return expectNumber(number).isReal() ? integerOf(heap, std::floor(toReal(heap, number))) : number;
}

Value round(Heap& heap, Value number) {
  return expectNumber(number).isReal() ? integerOf(heap, nearest(toReal(heap, number))) : number;
}

double logarithm(const Heap& heap, Value number) {
  if (number.isSmall() || !number.isInteger())
    return std::log(toReal(heap, number));
  int exponent = 0;
  const double fraction = splitInteger(heap, number, exponent);
  return std::log(fraction) + exponent * std::numbers::ln2;
}

int compare(const Heap& heap, Value left, Value right) {
  if (bothIntegers(left, right))
    return mpz_cmp(Exact(heap, left).get(), Exact(heap, right).get());
  if (!left.isReal())
    return mpz_cmp_d(Exact(heap, left).get(), toReal(heap, right));
  if (!right.isReal())
    return -compare(heap, right, left); // NOLINT(readability-suspicious-call-argument): mirrored
  const double ours = toReal(heap, left);
  const double theirs = toReal(heap, right);
  return static_cast<int>(ours > theirs) - static_cast<int>(ours < theirs);
}

std::string format(const Heap& heap, Value number, unsigned digitsAfterPoint) {
  if (number.isSmall())
    return std::to_string(number.asSmall());
  if (!number.isReal()) {
    const Exact exact(heap, number);
    std::string text(mpz_sizeinbase(exact.get(), 10) + 2, '\0');
    text.resize(std::strlen(mpz_get_str(text.data(), 10, exact.get())));
    return text;
  }
  constexpr std::size_t widestWholePart = 312;
  std::string text(widestWholePart + digitsAfterPoint, '\0');
  text.resize(std::snprintf(text.data(), text.size(), "%#.*f", static_cast<int>(digitsAfterPoint),
                            toReal(heap, number)));
  if (text.find_first_not_of("-0.") == std::string::npos && text[0] == '-')
    text.erase(0, 1);
  return text;
}

} // namespace plener::numbers
