// Taking lists apart (§1.4), and MEMB.

#include "engine/values/lists.h"
#include "engine/builtins/table.h"
#include "engine/values/compare.h"
#include "engine/values/numbers.h"

namespace plener {
namespace {

[[noreturn]] void throwTooShort(Value list, std::int64_t wanted) {
  if (wanted > Value::maxLength)
    throwWrongArgument(ErrorKind::BadArgument, list, "a far longer list");
  throwWrongArgument(ErrorKind::BadArgument, list,
                     wanted == 1 ? "a list that is not empty"
                                 : "a list of at least " + std::to_string(wanted) + " elements");
}

/// N as an integer, checked against the length of the list.
std::int64_t countWithin(const Heap& heap, Value number, Value list) {
  const std::int64_t count = number.isSmall() ? number.asSmall() : numbers::toCount(heap, number);
  if (std::abs(count) > expectList(list).length())
    throwTooShort(list, std::abs(count));
  return count;
}

Value headOf(Heap& heap, Value number, Value list) {
  const std::int64_t count = countWithin(heap, number, list);
  return count >= 0 ? lists::take(heap, list, static_cast<std::uint32_t>(count))
                    : lists::drop(heap, list, static_cast<std::uint32_t>(list.length() + count));
}

Value index(Machine& machine, Arguments arguments) {
  Value value = arguments[0];
  for (const Value number : arguments.subspan(1))
    value = elementOf(machine.runtime.heap, number, value);
  return value;
}

Value member(Machine& machine, Arguments arguments) {
  std::int64_t position = 1;
  for (const Value element : lists::Elements(machine.runtime.heap, expectList(arguments[1]))) {
    if (equal(machine.runtime.heap, arguments[0], element))
      return Value::small(position);
    ++position;
  }
  return Value::nil();
}

} // namespace

Value elementOf(Heap& heap, Value index, Value list) {
  const std::int64_t position = countWithin(heap, index, list);
  if (position == 0)
    throwWrongArgument(ErrorKind::BadArgument, index, "a position that is not 0");
  return lists::at(
      heap, list,
      static_cast<std::uint32_t>(position > 0 ? position - 1 : list.length() + position));
}

Value restOf(Heap& heap, Value count, Value list) {
  const std::int64_t dropped = countWithin(heap, count, list);
  return dropped >= 0 ? lists::drop(heap, list, static_cast<std::uint32_t>(dropped))
                      : list.truncated(static_cast<std::uint32_t>(list.length() + dropped));
}

void addListNatives(NativeTable& table) {
  table[BuiltinId::Index] = index;
  table[BuiltinId::Memb] = member;
  table[BuiltinId::Rest] = [](Machine& machine, Arguments arguments) {
    return restOf(machine.runtime.heap, arguments[0], arguments[1]);
  };
  table[BuiltinId::Head] = [](Machine& machine, Arguments arguments) {
    return headOf(machine.runtime.heap, arguments[0], arguments[1]);
  };
}

} // namespace plener
