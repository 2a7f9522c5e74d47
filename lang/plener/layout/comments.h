#pragma once

#include "lang/plener/layout/item.h"
#include "lang/source/source_manager.h"

#include <llvm/ADT/STLFunctionalExtras.h>

namespace plener::layout {

using FileOfId = llvm::function_ref<const SourceFile&(FileId)>;

/// Gives each comment, heading and blank line of `text` to exactly one item of `program`: the
/// nearest by span. The spans may repeat, be out of order or be unknown, as they are in a
/// translation.
void attachComments(Item& program, const Program& text, FileOfId files);

/// Moves a comment above a list's first element, or after its last, outside the brackets, where no
/// other is in its way.
void hoistComments(Item& item);

} // namespace plener::layout
