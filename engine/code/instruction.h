#pragma once

#include "engine/values/value.h"

#include <span>

namespace plener {

class Machine;
struct CallPattern;
struct Global;

/// An offset from the frame pointer. A frame is
///
///     variables (..., -2, -1)   header (0 to 3)   temporaries (4, 5, ...)
///
/// The two kinds of register differ in what a failure does to them. A variable changes back only
/// by an undo record, so that PSET survives. Temporaries are saved with each fork, so that
/// half-evaluated forms revive. Parameters are the first variables.
using Register = std::int16_t;
constexpr Register noRegister = 0;
constexpr Register firstTemporary = 4;
/// As a place for further values (see Site::values): wherever the unit's caller sends them.
constexpr Register toCaller = 1;

using Arguments = std::span<const Value>;
/// A built-in that is written in C++. To fail or to jump, it tells the machine so and gives
/// Value::diverted().
using Native = Value (*)(Machine&, Arguments);

enum class Op : std::uint8_t {
#define OP(name, operands) name,
#include "engine/code/opcodes.def"
};

constexpr std::size_t opCount = static_cast<std::size_t>(Op::NextAnswer) + 1;

/// The operand of MatchOrder is a set of these.
namespace order {
constexpr int below = 1;
constexpr int same = 2;
constexpr int above = 4;
} // namespace order

/// What waits in the temporaries of a #FINALLY while its cleanup runs.
namespace pending {
constexpr int frame = 0; ///< Of the site that is being left for; `()` if its form simply ended.
constexpr int site = 1;
constexpr int label = 2;
constexpr int value = 3;
constexpr int size = 4;
} // namespace pending

/// The temporaries of a #REBIND.
namespace rebinding {
constexpr int name = 0;
constexpr int old = 1;
constexpr int mark = 2;
constexpr int size = 3;
} // namespace rebinding

/// The temporaries of a tabled call.
namespace tabled {
constexpr int key = 0;
constexpr int answers = 1; ///< The list of those still to be given, or the number of a consumer.
constexpr int resumed = 2; ///< The name of the function whose body it has resumed.
constexpr int size = 3;
} // namespace tabled

enum class TraceEvent : std::uint8_t { Began, Gave, Fork, TheoremEntered, TheoremLeft };

/// All instructions have one size, so that any of them can be patched in place and side tables
/// can be plain arrays. opcodes.def says which fields each uses.
struct Instruction {
  static constexpr int argumentsEach = 3;

  Op op = Op::Nop;
  bool flag = false;
  Register a = noRegister;
  Register b = noRegister;
  Register c = noRegister;
  std::int32_t jump = 0; ///< In bytes from this instruction; a Label until the unit is finished.
  std::int32_t n = 0;
  union {
    Value value = {};
    Native native;
    Global* global;
    CallPattern* pattern;
  };

  const Instruction* target() const {
    return reinterpret_cast<const Instruction*>(reinterpret_cast<const std::byte*>(this) + jump);
  }
};

/// What a caller and a callee must agree on.
constexpr std::int32_t signatureOf(std::size_t arguments, bool isMatcher) {
  return static_cast<std::int32_t>(2 * arguments) + (isMatcher ? 1 : 0);
}
constexpr std::int32_t noSignature = -1;

} // namespace plener
