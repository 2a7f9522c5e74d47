#pragma once

#include "lang/plener/syntax.h"

#include <bit>
#include <cstdint>

namespace plener {

using SymbolId = std::uint32_t;
/// The number of a word in the heap.
using Address = std::uint32_t;

/// One tagged word. An even word is a small integer; any other is
///
///     63            32 31          5 4    0
///     |    address    |   length    | tag  |
///
/// A list carries its own length, so a run of its elements is again a Value and costs no memory.
/// Every word of the heap and of the stacks is a Value, which is what keeps the collector precise.
class Value {
public:
  enum class Tag : std::uint8_t {
    // Below these come the lists: 1 | isCell << 1 | bracket << 2.
    Name = 17,     ///< An identifier or a reference. Address: the symbol. Length: the prefix.
    Scale = 19,    ///< The bits above the tag.
    Box = 21,      ///< A Header and raw words. Length: a BoxKind.
    Link = 23,     ///< The state of a variable that has no value yet: see links.h.
    Object = 25,   ///< Two words (objects.h), or a character. Length: an ObjectKind, and its code.
    Mark = 27,     ///< A moment of the run. Address: undo records. Length: forks.
    Internal = 29, ///< Length: an InternalKind.
    Code = 31,     ///< Keeps a compiled unit alive.
  };
  enum class BoxKind : std::uint8_t { Real, Single, Positive, Negative, Ratio };
  enum class ObjectKind : std::uint8_t { Pair, String, Vector, Record, Table, Closure, Character };
  /// A Header starts a box. Its address is how many raw words follow.
  enum class InternalKind : std::uint8_t { Spare, Diverted, Assertion, Header };

  static constexpr std::uint32_t maxLength = (1U << 27) - 1;
  static constexpr std::int64_t maxSmall = INT64_MAX >> 1;
  static constexpr std::int64_t minSmall = INT64_MIN >> 1;

  constexpr Value() = default;

  static constexpr Value fromBits(std::uint64_t bits) { return Value(bits); }
  static constexpr Value make(Tag tag, Address address, std::uint32_t length) {
    return pack(static_cast<std::uint64_t>(tag), address, length);
  }
  static constexpr Value small(std::int64_t number) {
    return Value(static_cast<std::uint64_t>(number) << 1);
  }
  static constexpr Value name(SymbolId symbol, Prefix prefix = Prefix::None) {
    return make(Tag::Name, symbol, static_cast<std::uint32_t>(prefix));
  }
  static constexpr Value scale(std::uint64_t bits) {
    return Value(bits << tagBits | static_cast<std::uint64_t>(Tag::Scale));
  }
  static constexpr Value object(ObjectKind kind, Address address) {
    return make(Tag::Object, address, static_cast<std::uint32_t>(kind));
  }
  static constexpr Value character(char32_t code) {
    return Value(std::uint64_t{code} << kindBits | object(ObjectKind::Character, 0).bits_);
  }
  /// An empty list has no address, so that there is just one `()`.
  static constexpr Value empty(Bracket bracket) { return pack(listTag(bracket), 0, 0); }
  static constexpr Value nil() { return empty(Bracket::Round); }
  /// Elements that stand side by side.
  static constexpr Value slice(Address first, std::uint32_t length,
                               Bracket bracket = Bracket::Round) {
    return pack(listTag(bracket), length == 0 ? 0 : first, length);
  }
  /// Two words: the first element, then the list that continues it.
  static constexpr Value cell(Address address, std::uint32_t length) {
    return pack(listTag(Bracket::Round) | cellBit, address, length);
  }
  /// What a variable holds that has neither value, links nor constraint.
  static constexpr Value unassigned() { return make(Tag::Link, 0, 0); }
  /// Room beside a slice, into which it can grow. As a real it is a NaN, which no box holds.
  static constexpr Value spare() { return internal(InternalKind::Spare, UINT32_MAX); }
  /// What a built-in gives when it has sent the machine elsewhere, as a failure does.
  static constexpr Value diverted() { return internal(InternalKind::Diverted, 0); }
  static constexpr Value internal(InternalKind kind, Address address) {
    return make(Tag::Internal, address, static_cast<std::uint32_t>(kind));
  }

  /// An aligned pointer looks like a small integer, so the collector lets it be.
  template <typename T>
  static Value pointer(T* target) {
    return std::bit_cast<Value>(target);
  }
  template <typename T>
  T* asPointer() const {
    return std::bit_cast<T*>(bits_);
  }

  constexpr std::uint64_t bits() const { return bits_; }
  constexpr Address address() const { return static_cast<Address>(bits_ >> 32); }
  constexpr std::uint32_t length() const { return static_cast<std::uint32_t>(bits_) >> tagBits; }
  constexpr unsigned rawTag() const { return bits_ & tagMask; }
  constexpr bool is(Tag tag) const { return rawTag() == static_cast<unsigned>(tag); }
  constexpr bool is(InternalKind kind) const { return lowHalf() == internal(kind, 0).lowHalf(); }
  constexpr bool is(BoxKind kind) const {
    return lowHalf() == make(Tag::Box, 0, static_cast<std::uint32_t>(kind)).lowHalf();
  }
  constexpr bool is(ObjectKind kind) const { return lowByte() == object(kind, 0).lowByte(); }

  constexpr bool isSmall() const { return (bits_ & 1) == 0; }
  /// Of either precision.
  constexpr bool isReal() const { return is(BoxKind::Real) || is(BoxKind::Single); }
  constexpr bool isNumber() const { return isSmall() || is(Tag::Box); }
  constexpr bool isInteger() const {
    return isSmall() || is(BoxKind::Positive) || is(BoxKind::Negative);
  }
  constexpr bool isIdentifier() const { return lowHalf() == name(0).lowHalf(); }
  constexpr bool isReference() const { return is(Tag::Name) && !isIdentifier(); }
  constexpr bool isAtom() const {
    return isNumber() || isIdentifier() || is(Tag::Scale) || (is(Tag::Object) && !isPair());
  }
  constexpr bool isPair() const { return is(ObjectKind::Pair); }
  constexpr bool isString() const { return is(ObjectKind::String); }
  /// A string is one too.
  constexpr bool isVector() const { return is(ObjectKind::Vector) || isString(); }
  constexpr bool isCharacter() const { return is(ObjectKind::Character); }
  constexpr bool isLink() const { return is(Tag::Link); }
  constexpr bool isNil() const { return *this == nil(); }
  constexpr bool isList() const { return (bits_ & 0x11) == 1; }
  constexpr bool isList(Bracket which) const { return (rawTag() & ~cellBit) == listTag(which); }
  constexpr bool isRoundList() const { return isList(Bracket::Round); }
  constexpr bool isRoundList(std::uint32_t count) const {
    return (lowHalf() & ~cellBit) == pack(listTag(Bracket::Round), 0, count).lowHalf();
  }
  /// Of a list.
  constexpr bool isCell() const { return (bits_ & cellBit) != 0; }
  /// Whether only an identical word can be equal to this one.
  constexpr bool isUnique() const {
    return isList() ? length() == 0 : !is(Tag::Box) && !isPair() && !isString();
  }

  constexpr std::int64_t asSmall() const { return static_cast<std::int64_t>(bits_) >> 1; }
  constexpr std::uint64_t asScale() const { return bits_ >> tagBits; }
  constexpr SymbolId symbol() const { return address(); }
  constexpr Prefix prefix() const { return static_cast<Prefix>(length()); }
  constexpr BoxKind boxKind() const { return static_cast<BoxKind>(length()); }
  constexpr ObjectKind objectKind() const { return static_cast<ObjectKind>(lowByte() >> tagBits); }
  constexpr char32_t asCharacter() const { return lowHalf() >> kindBits; }
  constexpr Bracket bracket() const { return static_cast<Bracket>((bits_ & bracketMask) >> 2); }

  constexpr Value withAddress(Address address) const {
    return Value(std::uint64_t{address} << 32 | lowHalf());
  }
  constexpr Value withBracket(Bracket which) const {
    return Value((bits_ & ~bracketMask) | listTag(which));
  }
  /// The first `count` elements of a list.
  constexpr Value truncated(std::uint32_t count) const {
    return count == 0 ? empty(bracket()) : pack(rawTag(), address(), count);
  }

  /// Identity. Plэнер's EQ is `equal`, in compare.h.
  constexpr bool operator==(const Value&) const = default;

private:
  static constexpr unsigned tagBits = 5;
  static constexpr unsigned kindBits = 8; ///< Of an object's tag and kind together.
  static constexpr std::uint64_t tagMask = 31;
  static constexpr std::uint64_t cellBit = 2;
  static constexpr std::uint64_t bracketMask = 12;

  constexpr explicit Value(std::uint64_t bits) : bits_(bits) {}
  constexpr std::uint32_t lowHalf() const { return static_cast<std::uint32_t>(bits_); }
  constexpr std::uint8_t lowByte() const { return static_cast<std::uint8_t>(bits_); }
  static constexpr std::uint64_t listTag(Bracket bracket) {
    return 1 | static_cast<std::uint64_t>(bracket) << 2;
  }
  static constexpr Value pack(std::uint64_t tag, Address address, std::uint32_t length) {
    return Value(std::uint64_t{address} << 32 | std::uint64_t{length} << tagBits | tag);
  }

  std::uint64_t bits_ = 0;
};

/// Whether an expression, as a form or a pattern, stands for a run of elements.
constexpr bool isSegmented(Value expression) {
  return expression.isList(Bracket::Angle) ||
         (expression.isReference() && isSegment(expression.prefix()));
}

/// For so few words that a call of memmove would cost more than the copying.
inline void copyFew(const Value* from, std::size_t count, Value* to) {
  for (const Value* end = from + count; from != end;) {
    *to++ = *from++;
    asm("" : "+r"(to)); // Or the optimiser would make it one.
  }
}

} // namespace plener
