// Vectors, strings and characters.

#include "engine/builtins/table.h"
#include "engine/values/lists.h"
#include "engine/values/objects.h"
#include "lang/plener/quoting.h"

#include <utf8proc.h>

namespace plener {
namespace {

using Kind = objects::Kind;

constexpr std::size_t characterCodes = 0x110000;

Value expectVector(Value value) {
  if (!value.isVector())
    throwWrongArgument(ErrorKind::BadArgument, value, "a vector");
  return value;
}

Value expectCharacter(Value value) {
  return expectObject(value, Kind::Character, "a character");
}

/// What a vector of that kind may hold, or the error.
Value expectElement(Kind kind, Value value) {
  return kind == Kind::String ? expectCharacter(value) : value;
}

Value expectChangeable(const Heap& heap, Value vector) {
  if (objects::secondWord(heap, expectVector(vector)) == objects::frozen)
    throw RuntimeError{
        ErrorKind::BadArgument, vector,
        "{procedure} cannot change {}, which is a frozen copy: part of an assertion or an answer"};
  return vector;
}

/// One that is too large gets the out-of-memory error when it is used.
std::size_t expectSize(Value value) {
  if (!value.isSmall() || value.asSmall() < 0)
    throwWrongArgument(ErrorKind::BadArgument, value, "a size that is an integer from 0");
  return static_cast<std::size_t>(value.asSmall());
}

template <Kind kind>
Value makeVector(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  if constexpr (kind == Kind::String)
    heap.expectChangeables();
  const std::size_t size = expectSize(arguments[0]);
  return objects::make(heap, kind,
                       objects::filledSlice(heap, size, expectElement(kind, arguments[1])),
                       Value::nil());
}

Value fill(Machine& machine, Arguments arguments) {
  const Heap& heap = machine.runtime.heap;
  Value& count = objects::secondWord(heap, expectVector(arguments[0]));
  if (arguments.size() == 2) {
    const std::size_t capacity = objects::places(heap, expectChangeable(heap, arguments[0])).size();
    if (!arguments[1].isNil())
      expectBelow(arguments[1], capacity + 1, "a fill count");
    count = arguments[1];
  }
  return count.isSmall() ? count : Value::nil();
}

Value resize(Machine& machine, Arguments arguments) {
  Heap& heap = machine.runtime.heap;
  const Value vector = expectChangeable(heap, arguments[0]);
  if (heap.isLiteral(vector.address()))
    throw RuntimeError{ErrorKind::BadArgument, vector,
                       "{procedure} cannot resize {}, which is written in the program"};
  const std::size_t size = expectSize(arguments[1]);
  const std::span<const Value> old = objects::places(heap, vector);
  const Value added =
      size > old.size() ? expectElement(vector.objectKind(), arguments[2]) : Value();
  const Value places = objects::filledSlice(heap, size, added);
  std::copy_n(old.begin(), std::min(size, old.size()), &heap[places.address()]);
  objects::firstWord(heap, vector) = places;
  if (Value& count = objects::secondWord(heap, vector); count.isSmall())
    count = Value::small(std::min(count.asSmall(), arguments[1].asSmall()));
  return vector;
}

/// A twin must lead back to the letter, so that changing case loses nothing.
Value letter(Machine& /*machine*/, Arguments arguments) {
  const auto code = static_cast<utf8proc_int32_t>(expectCharacter(arguments[0]).asCharacter());
  if (arguments[1] != words::upper && arguments[1] != words::lower)
    throwWrongArgument(ErrorKind::BadArgument, arguments[1], "UPPER or LOWER");
  const utf8proc_category_t category = utf8proc_category(code);
  if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_LO)
    return Value::nil();
  const bool fits = (category == UTF8PROC_CATEGORY_LU) == (arguments[1] == words::upper);
  return fits ? arguments[0] : Value::character(otherCase(arguments[0].asCharacter()));
}

Value text(Machine& machine, Arguments arguments) {
  std::string all;
  machine.runtime.printer.print(arguments[0], [&](std::string_view part) {
    machine.throwIfInterrupted();
    if (all.append(part).size() > machine.runtime.budget.limit() / sizeof(Value))
      machine.runtime.budget.exhausted();
    return true;
  });
  return objects::string(machine.runtime.heap, all);
}

} // namespace

std::string expectText(const Heap& heap, Value value) {
  return objects::text(heap, expectObject(value, Kind::String, "a string"));
}

std::size_t expectBelow(Value value, std::size_t end, std::string_view what) {
  const auto number = static_cast<std::size_t>(value.asSmall());
  if (!value.isSmall() || number >= end)
    throwWrongArgument(ErrorKind::BadArgument, value,
                       std::string(what) + (end == 0 ? ", of which there are none"
                                                     : " from 0 to " + std::to_string(end - 1)));
  return number;
}

Value sizeOf(const Heap& heap, Value vector) {
  return Value::small(std::ssize(objects::elements(heap, expectVector(vector))));
}

Value& placeOf(const Heap& heap, Value vector, Value index) {
  const std::span<Value> places = objects::places(heap, expectVector(vector));
  return places[expectBelow(index, places.size(), "an index")];
}

void storeInVector(const Heap& heap, Value vector, Value index, Value value) {
  Value& place = placeOf(heap, expectChangeable(heap, vector), index);
  place = expectElement(vector.objectKind(), value);
}

void addVectorNatives(NativeTable& table) {
  table[BuiltinId::Vector] = makeVector<Kind::Vector>;
  table[BuiltinId::String] = makeVector<Kind::String>;
  table[BuiltinId::Fill] = fill;
  table[BuiltinId::Resize] = resize;
  table[BuiltinId::Letter] = letter;
  table[BuiltinId::Text] = text;
  table[BuiltinId::Capacity] = [](Machine& machine, Arguments arguments) {
    return Value::small(
        std::ssize(objects::places(machine.runtime.heap, expectVector(arguments[0]))));
  };
  table[BuiltinId::Character] = [](Machine&, Arguments arguments) {
    return Value::character(
        static_cast<char32_t>(expectBelow(arguments[0], characterCodes, "a number")));
  };
  table[BuiltinId::Code] = [](Machine&, Arguments arguments) {
    return Value::small(expectCharacter(arguments[0]).asCharacter());
  };
  table[BuiltinId::Name] = [](Machine& machine, Arguments arguments) {
    return identifierSpelt(machine, expectText(machine.runtime.heap, arguments[0]));
  };
}

} // namespace plener
