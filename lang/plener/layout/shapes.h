#pragma once

#include "lang/plener/layout/item.h"

namespace plener::layout {

/// Chooses the shape of `item` and of all within it, and measures them. Comments must be attached.
void chooseShapes(Item& item);

} // namespace plener::layout
