// Taking lists apart (§1.4), and MEMB.

#include "engine/builtins/table.h"
#include "engine/values/chains.h"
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

std::int64_t countOf(const Heap& heap, Value number) {
  return number.isSmall() ? number.asSmall() : numbers::toCount(heap, number);
}

/// The list, or that of a chain's elements, checked against N.
Value listOfAtLeast(Heap& heap, Value list, std::int64_t count) {
  list = expectList(heap, list);
  if (std::abs(count) > list.length())
    throwTooShort(list, std::abs(count));
  return list;
}

/// The very tail of a chain after `count` elements, if it has `wanted` of them.
Value tailOfChain(Heap& heap, Value chain, std::int64_t count, std::int64_t wanted) {
  Value tail = chain;
  std::int64_t passed = 0;
  for (; passed < count && tail.isPair() && wanted <= Value::maxLength; ++passed)
    tail = objects::cdr(heap, tail);
  if (passed == count && (count == wanted || tail.isPair()))
    return tail;
  if (!tail.isRoundList() || wanted - passed > tail.length())
    throwTooShort(chain, wanted);
  return lists::drop(heap, tail, static_cast<std::uint32_t>(count - passed));
}

Value headOf(Heap& heap, Value number, Value list) {
  const std::int64_t count = countOf(heap, number);
  list = listOfAtLeast(heap, list, count);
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
  const Heap& heap = machine.runtime.heap;
  Value rest = arguments[1];
  std::int64_t position = 1;
  for (chains::RingWatch<Value> watch; rest.isPair() && !watch.returnsTo(rest); ++position) {
    if (equal(heap, arguments[0], objects::car(heap, rest)))
      return Value::small(position);
    rest = objects::cdr(heap, rest);
  }
  if (!rest.isRoundList() && !arguments[1].isList())
    chains::throwNotList(arguments[1]);
  for (const Value element : lists::Elements(heap, rest)) {
    if (equal(heap, arguments[0], element))
      return Value::small(position);
    ++position;
  }
  return Value::nil();
}

} // namespace

Value elementOf(Heap& heap, Value index, Value list) {
  const std::int64_t position = countOf(heap, index);
  if (list.isPair() && position > 0)
    return heap[tailOfChain(heap, list, position - 1, position).address()];
  list = listOfAtLeast(heap, list, position);
  if (position == 0)
    throwWrongArgument(ErrorKind::BadArgument, index, "a position that is not 0");
  return lists::at(
      heap, list,
      static_cast<std::uint32_t>(position > 0 ? position - 1 : list.length() + position));
}

Value restOf(Heap& heap, Value count, Value list) {
  const std::int64_t dropped = countOf(heap, count);
  if (list.isPair() && dropped >= 0)
    return tailOfChain(heap, list, dropped, dropped);
  list = listOfAtLeast(heap, list, dropped);
  return dropped >= 0 ? lists::drop(heap, list, static_cast<std::uint32_t>(dropped))
                      : list.truncated(static_cast<std::uint32_t>(list.length() + dropped));
}

Value natives::prependAll(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  Value result = arguments[1];
  if (!result.isPair())
    result = result.isList() ? result.withBracket(Bracket::Round) : lists::make(heap, {&result, 1});
  for (std::uint32_t index = arguments[0].length(); index-- > 0;)
    result = chains::prepend(heap, lists::at(heap, arguments[0], index), result);
  return result;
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
