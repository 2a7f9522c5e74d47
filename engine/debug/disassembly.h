#pragma once

#include "engine/code/runtime.h"

namespace plener::debug {

/// One instruction, as in `Add t4, .N, t5`: a variable by its name, a temporary by its register,
/// and a jump by its target's address, if the unit's first instruction has the address `start`.
std::string disassemble(const Runtime& runtime, const Unit& unit, const Instruction& instruction,
                        std::uint64_t start);

/// Just its opcode.
std::string_view nameOf(Op op);

} // namespace plener::debug
