#pragma once

#include "engine/code/runtime.h"

namespace plener::debug {

/// One instruction, as in `Add t4, N, t5`: a variable by its name, a temporary by its register, and
/// a jump by the distance in instructions.
std::string disassemble(const Runtime& runtime, const Unit& unit, const Instruction& instruction);

} // namespace plener::debug
