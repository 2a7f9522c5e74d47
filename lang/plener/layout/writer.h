#pragma once

#include "lang/plener/layout/item.h"

namespace plener::layout {

/// Writes a program whose shapes are chosen. It decides each line break once, from the widths
/// alone, so the time is linear and the text's earlier layout has no say.
std::string writeProgram(const Item& program);

} // namespace plener::layout
