#pragma once

#include "lang/plener/layout/item.h"
#include "lang/source/source_manager.h"

namespace plener::layout {

/// Gives each comment and blank line of `source` to exactly one item of `program`: the nearest by
/// span. The spans may repeat, be out of order or be unknown, as they are in a translation.
void attachComments(Item& program, const std::vector<Comment>& comments, const SourceFile& source);

/// Moves a comment that trails a list's last element past the closer, where no other is in its way.
void hoistTrailingComments(Item& item);

} // namespace plener::layout
