#include "engine/values/objects.h"

#include "engine/values/lists.h"
#include "lang/source/unicode.h"

namespace plener::objects {

Value filledSlice(Heap& heap, std::size_t length, Value element) {
  if (length > Value::maxLength) {
    heap.expectPossible(length);
    lists::throwTooLong();
  }
  const Address start = heap.allocateChecked(length);
  std::fill_n(&heap[start], length, element);
  return Value::slice(start, static_cast<std::uint32_t>(length));
}

Value pairs(Heap& heap, std::span<const Value> elements, Value tail) {
  heap.expectChangeables();
  const Address start = heap.allocateChecked(2 * elements.size());
  for (std::size_t index = elements.size(); index-- > 0;) {
    const auto place = static_cast<Address>(start + 2 * index);
    heap[place] = elements[index];
    heap[place + 1] = std::exchange(tail, Value::object(Kind::Pair, place));
  }
  return tail;
}

Value vector(Heap& heap, std::span<const Value> elements) {
  return make(heap, Kind::Vector, lists::make(heap, elements), Value::nil());
}

Value string(Heap& heap, std::string_view utf8) {
  heap.expectChangeables();
  const std::u32string characters = toCharacters(utf8);
  const Value storage = filledSlice(heap, characters.size(), Value());
  std::transform(characters.begin(), characters.end(), &heap[storage.address()], Value::character);
  return make(heap, Kind::String, storage, Value::nil());
}

std::string text(const Heap& heap, Value value) {
  std::string utf8;
  for (const Value each : value.isString() ? elements(heap, value) : std::span(&value, 1)) {
    if (each.asCharacter() < 0x80)
      utf8 += static_cast<char>(each.asCharacter());
    else
      appendCharacter(utf8, each.asCharacter());
  }
  return utf8;
}

} // namespace plener::objects
