#pragma once

#include <cstddef>

/// The stated limits (docs/command.md). Input past one gets a located error.
namespace plener::limits {

/// Bytes in one source file, or in a file that Plэнер's READ reads.
constexpr std::size_t sourceBytes = std::size_t{32} << 20;

/// Bytes in the file of a Σ+ relation, which is streamed and never becomes a tree.
constexpr std::size_t dataBytes = std::size_t{1} << 30;

/// Lists inside one another in text, or in an expression run as code. Passes over such trees may
/// recurse, on the stack that runOnLargeStack provides. Computed data has no such limit.
constexpr std::size_t nesting = 10'000;

/// Atoms and lists that a Lisp program's macros may give for one top-level form.
constexpr std::size_t expansion = 2'000'000;

/// Calls and loop steps, and memory, for one macro before the program runs. One that needs more is
/// left for the run.
constexpr std::size_t macroSteps = 20'000'000;
constexpr std::size_t macroBytes = std::size_t{128} << 20;

/// Bits in an integer: about five million decimal digits.
constexpr std::size_t integerBits = std::size_t{1} << 24;

/// Digits in an integer literal, chosen so that every such literal is within integerBits.
constexpr std::size_t integerDigits = 5'000'000;

/// Bits in a scale.
constexpr unsigned scaleBits = 36;

} // namespace plener::limits
