#include "engine/values/literals.h"

#include "engine/values/lists.h"
#include "engine/values/numbers.h"
#include "engine/values/objects.h"
#include "lang/source/unicode.h"

namespace plener {

Expression Literals::addProgramText(const Node& node) {
  const Location location = newest_ = allocateLiteral(1);
  spans_[location] = node.span;
  heap_[location] = convert(node, true);
  return {heap_[location], location};
}

std::vector<Expression> Literals::elements(Value list) const {
  std::vector<Expression> result;
  result.reserve(list.length());
  for (; list.length() != 0; list = lists::rest(heap_, list))
    result.push_back(
        {lists::first(heap_, list), heap_.isLiteral(list.address()) ? list.address() : 0});
  return result;
}

Value Literals::convert(const Node& node, bool literal) {
  switch (node.kind) {
  case Node::Kind::Identifier:
  case Node::Kind::Reference: return Value::name(symbols_.intern(node.text), node.prefix);
  case Node::Kind::Scale: return Value::scale(std::stoull(node.text, nullptr, 8));
  case Node::Kind::Integer:
  case Node::Kind::Real: {
    const Value number = node.kind == Node::Kind::Real ? numbers::parseReal(heap_, node.text)
                                                       : numbers::parseInteger(heap_, node.text);
    return literal ? pin(number) : number;
  }
  case Node::Kind::String: {
    const Value string = objects::string(heap_, node.text);
    return literal ? pinString(string) : string;
  }
  case Node::Kind::Character: return Value::character(toCharacters(node.text).front());
  case Node::Kind::List: break;
  }
  const auto length = static_cast<std::uint32_t>(node.items.size());
  const Address start = literal ? allocateLiteral(length) : heap_.allocateChecked(length);
  // If an error cuts this short, no stale word may be left to pass for spare room.
  std::fill_n(&heap_[start], length, Value());
  for (std::uint32_t index = 0; index < length; ++index) {
    heap_[start + index] = convert(node.items[index], literal);
    if (literal)
      spans_[start + index] = node.items[index].span;
  }
  return Value::slice(start, length, node.bracket);
}

/// Literal words never point into the collected heap, so the collector need not read them.
Value Literals::pin(Value number) {
  if (number.isSmall())
    return number;
  return pinWords(number, 1 + heap_[number.address()].address());
}

Value Literals::pinString(Value string) {
  Value& places = objects::firstWord(heap_, string);
  if (!places.isNil())
    places = pinWords(places, places.length());
  return pinWords(string, 2);
}

Value Literals::pinWords(Value value, std::size_t count) {
  const Address copy = allocateLiteral(count);
  std::copy_n(&heap_[value.address()], count, &heap_[copy]);
  return value.withAddress(copy);
}

Address Literals::allocateLiteral(std::size_t count) {
  const Address start = heap_.allocateLiteral(count);
  spans_.resize(start + count);
  return start;
}

} // namespace plener
