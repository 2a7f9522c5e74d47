// Scales (§1.6), and their conversions to and from integers (§1.18).

#include "engine/builtins/table.h"
#include "engine/values/numbers.h"
#include "lang/source/stated_limits.h"

namespace plener {
namespace {

constexpr std::int64_t width = limits::scaleBits;
constexpr std::uint64_t allBits = (std::uint64_t{1} << width) - 1;

std::uint64_t bitsOf(Value value) {
  if (!value.is(Value::Tag::Scale))
    throwWrongArgument(ErrorKind::NotScale, value, "a scale");
  return value.asScale();
}

template <typename Operation>
Value bitwise(Machine& /*machine*/, Arguments arguments) {
  const std::uint64_t left = bitsOf(arguments[0]);
  return Value::scale(Operation()(left, bitsOf(arguments[1])));
}

Value shift(Machine& machine, Arguments arguments) {
  const std::uint64_t bits = bitsOf(arguments[0]);
  const std::int64_t right =
      std::clamp(numbers::toCount(machine.runtime.heap, arguments[1]), -width, width);
  return Value::scale(right >= 0 ? bits >> right : bits << -right & allBits);
}

Value fromNumber(Machine& machine, Arguments arguments) {
  const std::int64_t number = numbers::toCount(machine.runtime.heap, arguments[0]);
  if (number < 0 || number > static_cast<std::int64_t>(allBits))
    throwWrongArgument(ErrorKind::BadArgument, arguments[0],
                       "a number from 0 to " + std::to_string(allBits));
  return Value::scale(static_cast<std::uint64_t>(number));
}

} // namespace

void addScaleNatives(NativeTable& table) {
  table[BuiltinId::BitOr] = bitwise<std::bit_or<>>;
  table[BuiltinId::BitAnd] = bitwise<std::bit_and<>>;
  table[BuiltinId::Comp] = bitwise<std::bit_xor<>>;
  table[BuiltinId::Shift] = shift;
  table[BuiltinId::Nts] = fromNumber;
  table[BuiltinId::Stn] = [](Machine&, Arguments arguments) {
    return Value::small(static_cast<std::int64_t>(bitsOf(arguments[0])));
  };
  table[BuiltinId::Bsum] = [](Machine&, Arguments arguments) {
    return Value::small(std::popcount(bitsOf(arguments[0])));
  };
  table[BuiltinId::Topbit] = [](Machine&, Arguments arguments) {
    return Value::small(static_cast<std::int64_t>(std::bit_width(bitsOf(arguments[0]))));
  };
}

} // namespace plener
