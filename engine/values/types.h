#pragma once

#include "engine/values/symbols.h"

#include <array>

/// Sets of types, one bit a type: what the predicates of §1.7 and their matchers accept.
namespace plener::types {

using Set = std::uint32_t;

constexpr Set small = 1U << 0;
constexpr Set doubleReal = 1U << 1; // The five kinds of box, in the order of BoxKind.
constexpr Set single = 1U << 2;
constexpr Set integer = small | 1U << 3 | 1U << 4;
constexpr Set ratio = 1U << 5;
constexpr Set scale = 1U << 6;
constexpr Set identifier = 1U << 7; // The seven kinds of name, in the order of Prefix.
constexpr Set roundList = 1U << 14; // The three kinds of list, in the order of Bracket.
constexpr Set pair = 1U << 17;      // The seven kinds of object, in the order of ObjectKind.

constexpr Set reference(Prefix prefix) {
  return identifier << static_cast<unsigned>(prefix);
}
constexpr Set list(Bracket bracket) {
  return roundList << static_cast<unsigned>(bracket);
}
constexpr Set object(Value::ObjectKind kind) {
  return pair << static_cast<unsigned>(kind);
}

constexpr Set real = doubleReal | single;
constexpr Set number = integer | real | ratio;
constexpr Set atomicObject = 2 * (object(Value::ObjectKind::Character) - pair);
constexpr Set atom = number | scale | identifier | atomicObject;
constexpr Set simpleReference =
    reference(Prefix::Dot) | reference(Prefix::Star) | reference(Prefix::Colon);
constexpr Set segmentReference = simpleReference << 3;
constexpr Set anyReference = simpleReference | segmentReference;
constexpr Set anyList = roundList | list(Bracket::Square) | list(Bracket::Angle);

/// What #KIND tells apart.
struct Kind {
  Value name;
  Set types;
};
constexpr std::array<Kind, 15> kinds{{
    {words::id, identifier},
    {words::integer, integer},
    {words::pair, pair},
    {words::list, anyList},
    {words::string, object(Value::ObjectKind::String)},
    {words::character, object(Value::ObjectKind::Character)},
    {words::closure, object(Value::ObjectKind::Closure)},
    {words::vector, object(Value::ObjectKind::Vector)},
    {words::record, object(Value::ObjectKind::Record)},
    {words::single, single},
    {words::real, doubleReal},
    {words::ratio, ratio},
    {words::table, object(Value::ObjectKind::Table)},
    {words::var, anyReference},
    {words::scale, scale},
}};

/// The one type of an expression.
constexpr Set of(Value value) {
  if (value.isList())
    return list(value.bracket());
  if (value.is(Value::Tag::Name))
    return identifier << value.length();
  if (value.isSmall())
    return small;
  if (value.is(Value::Tag::Object))
    return object(value.objectKind());
  return value.is(Value::Tag::Box) ? doubleReal << value.length() : scale;
}

} // namespace plener::types
