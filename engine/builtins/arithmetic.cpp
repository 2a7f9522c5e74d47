// Arithmetic (§1.5), and its extensions.

#include "engine/besm6/arithmetic.h"
#include "engine/builtins/table.h"
#include "engine/values/exact.h"
#include "engine/values/lists.h"
#include "engine/values/numbers.h"
#include "engine/values/objects.h"
#include "lang/source/stated_limits.h"

#include <cmath>

namespace plener {
namespace {

template <Value (*operation)(Heap&, Value)>
Value unary(Machine& machine, Arguments arguments) {
  return operation(machine.runtime.heap, arguments[0]);
}

template <Value (*operation)(Heap&, Value, Value)>
Value fold(Machine& machine, Arguments arguments) {
  Value result = expectNumber(arguments[0]);
  for (const Value next : arguments.subspan(1))
    result = operation(machine.runtime.heap, result, next);
  return result;
}

Value greater(Heap& heap, Value best, Value next) {
  return numbers::compare(heap, next, best) > 0 ? next : best;
}

Value lesser(Heap& heap, Value best, Value next) {
  return numbers::compare(heap, next, best) < 0 ? next : best;
}

Value sign(Heap& heap, Value number) {
  return Value::small(std::clamp(numbers::compare(heap, number, Value::small(0)), -1, 1));
}

/// SplitMix64: the same sequence on every system, which the standard distributions do not promise.
Value random(Machine& machine, Arguments /*arguments*/) {
  std::uint64_t bits = machine.randomState += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  bits ^= bits >> 31;
  // One bit less than a real holds, so that the half is kept and the result is never 0 or 1.
  Heap& heap = machine.runtime.heap;
  const int width = heap.isBesm6() ? besm6::mantissaBits - 1 : 52;
  return numbers::real(heap, std::ldexp(static_cast<double>(bits >> (64 - width)) + 0.5, -width));
}

Value logarithm(Heap& heap, Value number) {
  if (numbers::compare(heap, number, Value::small(0)) <= 0)
    throwWrongArgument(ErrorKind::BadArgument, number, "a positive number");
  return numbers::real(heap, numbers::logarithm(heap, number));
}

template <typename Real>
Real cotangent(Real angle) {
  return angle == 0 ? NAN : 1 / std::tan(angle);
}

Value definedAt(Heap& heap, Value argument, double result) {
  if (std::isnan(result))
    throw RuntimeError{ErrorKind::BadArgument, argument, "{procedure} is not defined at {}"};
  return numbers::real(heap, result);
}

/// `precise` has bits to spare, from which to round to the nearest of the BESM-6's reals.
template <double (*function)(double), long double (*precise)(long double)>
Value elementary(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const double argument = numbers::toReal(heap, arguments[0]);
  return definedAt(heap, arguments[0],
                   heap.isBesm6() ? besm6::rounded(precise(argument)) : function(argument));
}

Value toDouble(Heap& heap, Value number) {
  return numbers::real(heap, numbers::toReal(heap, number));
}

Value fraction(Heap& heap, Value number) {
  const auto [numerator, denominator] = numbers::fraction(heap, number);
  return lists::make(heap, std::array{numerator, denominator});
}

Value decimal(Heap& heap, Value number) {
  if (!expectNumber(number).isReal() || numbers::toReal(heap, number) <= 0)
    throwWrongArgument(ErrorKind::BadArgument, number, "a real above zero");
  const auto [digits, exponent] = numbers::shortestDecimal(heap, number);
  return lists::make(heap, std::array{objects::string(heap, digits), Value::small(exponent)});
}

/// The usual cases of #EXACT, without GMP; `()` for the others.
Value onSmallIntegers(Value operation, std::int64_t left, std::int64_t right) {
  if (operation == words::bitAnd)
    return Value::small(left & right);
  if (operation == words::bitOr)
    return Value::small(left | right);
  if (operation == words::bitXor)
    return Value::small(left ^ right);
  if (operation == words::shift && right <= 0)
    return Value::small(left >> std::min<std::int64_t>(-right, 63));
  if (operation == words::shift && right < 62 && std::abs(left) <= Value::maxSmall >> right)
    return Value::small(left * (std::int64_t{1} << right));
  return Value::nil();
}

void shiftLeft(numbers::Result& result, const numbers::Exact& number, std::int64_t count) {
  if (count <= 0 || mpz_sgn(number.get()) == 0)
    return mpz_fdiv_q_2exp(result.get(), number.get(), std::abs(count));
  if (number.bits() + count > limits::integerBits)
    numbers::throwTooLarge();
  mpz_mul_2exp(result.get(), number.get(), count);
}

Value onIntegers(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const Value operation = arguments[0];
  if (arguments[1].isSmall() && arguments[2].isSmall() && !heap.isBesm6())
    if (const Value quick =
            onSmallIntegers(operation, arguments[1].asSmall(), arguments[2].asSmall());
        !quick.isNil())
      return quick;
  for (const Value operand : arguments.subspan(1))
    if (!operand.isInteger())
      throwWrongArgument(ErrorKind::NotNumber, operand, "an integer");
  const numbers::Exact left(heap, arguments[1]);
  const numbers::Exact right(heap, arguments[2]);
  const std::int64_t count = numbers::toCount(heap, arguments[2]);
  numbers::Result result;
  if (operation == words::bitAnd)
    mpz_and(result.get(), left.get(), right.get());
  else if (operation == words::bitOr)
    mpz_ior(result.get(), left.get(), right.get());
  else if (operation == words::bitXor)
    mpz_xor(result.get(), left.get(), right.get());
  else if (operation == words::gcd)
    mpz_gcd(result.get(), left.get(), right.get());
  else if (operation == words::shift)
    shiftLeft(result, left, count);
  else if (operation != words::root)
    throwWrongArgument(ErrorKind::BadArgument, operation, "AND, OR, XOR, SHIFT, GCD or ROOT");
  else if (mpz_sgn(left.get()) < 0)
    throwWrongArgument(ErrorKind::BadArgument, arguments[1], "an integer that is not negative");
  else if (count < 1)
    throwWrongArgument(ErrorKind::BadArgument, arguments[2], "a positive order for a root");
  else
    mpz_root(result.get(), left.get(), std::min<std::size_t>(count, left.bits()));
  return result.store(heap);
}

Value ofTwoReals(Heap& heap, Value operation, Value left, Value right) {
  if (operation != words::atan2 && operation != words::pow)
    throwWrongArgument(ErrorKind::BadArgument, operation, "ATAN2 or POW for two numbers");
  const double first = numbers::toReal(heap, left);
  const double second = numbers::toReal(heap, right);
  if (operation == words::pow && first == 0 && second < 0)
    throw RuntimeError{ErrorKind::DivisionByZero, left, "zero has no negative power"};
  if (heap.isBesm6())
    return definedAt(heap, left,
                     besm6::rounded((operation == words::pow ? powl : atan2l)(first, second)));
  return definedAt(heap, left,
                   operation == words::pow ? std::pow(first, second) : std::atan2(first, second));
}

Value math(Machine& machine, Arguments arguments) {
  if (arguments.size() == 3)
    return ofTwoReals(machine.runtime.heap, arguments[0], arguments[1], arguments[2]);
  using Entry = std::pair<Value, Native>;
  for (const auto& [name, function] : {Entry{words::acos, elementary<::acos, ::acosl>},
                                       Entry{words::sinh, elementary<::sinh, ::sinhl>},
                                       Entry{words::cosh, elementary<::cosh, ::coshl>},
                                       Entry{words::tanh, elementary<::tanh, ::tanhl>},
                                       Entry{words::log2, elementary<::log2, ::log2l>},
                                       Entry{words::log10, elementary<::log10, ::log10l>}})
    if (name == arguments[0])
      return function(machine, arguments.subspan(1));
  throwWrongArgument(ErrorKind::BadArgument, arguments[0],
                     "ACOS, SINH, COSH, TANH, LOG2 or LOG10 for one number");
}

} // namespace

void addArithmeticNatives(NativeTable& table) {
  table[BuiltinId::Add] = fold<numbers::add>;
  table[BuiltinId::Multiply] = fold<numbers::multiply>;
  table[BuiltinId::Divide] = fold<numbers::divide>;
  table[BuiltinId::Power] = fold<numbers::power>;
  table[BuiltinId::Max] = fold<greater>;
  table[BuiltinId::Min] = fold<lesser>;
  table[BuiltinId::Entier] = unary<numbers::floor>;
  table[BuiltinId::Round] = unary<numbers::round>;
  table[BuiltinId::Sign] = unary<sign>;
  table[BuiltinId::Ln] = unary<logarithm>;
  table[BuiltinId::Random] = random;
  table[BuiltinId::Sin] = elementary<::sin, ::sinl>;
  table[BuiltinId::Cos] = elementary<::cos, ::cosl>;
  table[BuiltinId::Tg] = elementary<::tan, ::tanl>;
  table[BuiltinId::Ctg] = elementary<cotangent, cotangent>;
  table[BuiltinId::Arcsin] = elementary<::asin, ::asinl>;
  table[BuiltinId::Arctg] = elementary<::atan, ::atanl>;
  table[BuiltinId::Sqrt] = elementary<::sqrt, ::sqrtl>;
  table[BuiltinId::Exp] = elementary<::exp, ::expl>;
  table[BuiltinId::Ratio] = fold<numbers::exactDivide>;
  table[BuiltinId::Truncate] = fold<numbers::truncateDivide>;
  table[BuiltinId::Remainder] = fold<numbers::remainder>;
  table[BuiltinId::Single] = unary<numbers::toSingle>;
  table[BuiltinId::Double] = unary<toDouble>;
  table[BuiltinId::Fraction] = unary<fraction>;
  table[BuiltinId::Decimal] = unary<decimal>;
  table[BuiltinId::Integers] = onIntegers;
  table[BuiltinId::Math] = math;
}

} // namespace plener
