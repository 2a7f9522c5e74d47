// Arithmetic (§1.5).

#include "engine/builtins/table.h"
#include "engine/values/numbers.h"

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
  return numbers::real(machine.runtime.heap,
                       std::ldexp(static_cast<double>(bits >> 12) + 0.5, -52));
}

Value logarithm(Heap& heap, Value number) {
  if (numbers::compare(heap, number, Value::small(0)) <= 0)
    throwWrongArgument(ErrorKind::BadArgument, number, "a positive number");
  return numbers::real(heap, numbers::logarithm(heap, number));
}

double cotangent(double angle) {
  return angle == 0 ? NAN : 1 / std::tan(angle);
}

template <double (*function)(double)>
Value elementary(Machine& machine, Arguments arguments) {
  const double result = function(numbers::toReal(machine.runtime.heap, arguments[0]));
  if (std::isnan(result))
    throw RuntimeError{ErrorKind::BadArgument, arguments[0], "{procedure} is not defined at {}"};
  return numbers::real(machine.runtime.heap, result);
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
  table[BuiltinId::Sin] = elementary<::sin>;
  table[BuiltinId::Cos] = elementary<::cos>;
  table[BuiltinId::Tg] = elementary<::tan>;
  table[BuiltinId::Ctg] = elementary<cotangent>;
  table[BuiltinId::Arcsin] = elementary<::asin>;
  table[BuiltinId::Arctg] = elementary<::atan>;
  table[BuiltinId::Sqrt] = elementary<::sqrt>;
  table[BuiltinId::Exp] = elementary<::exp>;
}

} // namespace plener
