#pragma once

#include <cstdint>

/// The model of the BESM-6: see docs/besm6.md.
namespace plener::besm6 {

/// 48 bits, in the low end.
using Word = std::uint64_t;
/// 15 bits.
using StoreAddress = std::uint16_t;

constexpr std::uint32_t storeWords = 32768;
constexpr std::uint32_t pageWords = 1024;

} // namespace plener::besm6
