#pragma once

#include "lang/plener/layout/item.h"
#include "lang/source/printed_text.h"

namespace plener::layout {

/// Writes a program whose shapes are chosen. It decides each line break once, from the widths
/// alone, so the time is linear and the text's earlier layout has no say.
PrintedText writeProgram(const Item& program);

} // namespace plener::layout
