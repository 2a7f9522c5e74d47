#pragma once

#include "engine/besm6/word.h"

#include <algorithm>

namespace plener::besm6 {

/// Every word of the model's own is
///
///     48   43 42 40 39    31 30     16 15       1
///     | tag  | 000 |  kind  |  count  |  address  |
///
/// so that each field is whole octal digits. Its mantissa is not normal and its tag is not 064, so
/// it is neither a real nor an integer. docs/besm6.md gives the fields of each.
enum class Tag : std::uint8_t {
  // Values
  Atom = 001,
  List = 002,
  Cells = 003,
  Scale = 004,
  Link = 005,
  Ratio = 006,
  Character = 007,
  Pair = 010,
  String = 011,
  Vector = 012,
  Record = 013,
  Table = 014,
  Closure = 015,
  // The heads of records, and what else they hold
  AtomHead = 020,
  Builtin = 021,
  Property = 022,
  AssertionHead = 023,
  Assertion = 024,
  Procedure = 025,
  Frame = 030,
  Return = 031,
  Slot = 032,
  Mark = 033,
  Fork = 034,
  Undo = 035,
  Consumer = 036,
  Spare = 037,
  Opaque = 040,
};

struct Fields {
  std::uint32_t kind = 0;
  std::uint32_t count = 0;
  StoreAddress address = 0;
};

/// `bits` are at most 39.
constexpr Word tagged(Tag tag, Word bits) {
  return static_cast<Word>(tag) << 42 | bits;
}

constexpr Word tagged(Tag tag, Fields fields) {
  return tagged(tag, Word{fields.kind} << 30 | Word{std::min(fields.count, storeWords - 1)} << 15 |
                         fields.address);
}

constexpr Tag tagOf(Word word) {
  return static_cast<Tag>(word >> 42);
}

constexpr Fields fieldsOf(Word word) {
  return {static_cast<std::uint32_t>(word >> 30 & 0777),
          static_cast<std::uint32_t>(word >> 15 & 077777),
          static_cast<StoreAddress>(word & 077777)};
}

} // namespace plener::besm6
