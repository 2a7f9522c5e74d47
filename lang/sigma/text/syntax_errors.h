#pragma once

#include "lang/sigma/text/misfit.h"

namespace plener::sigma {

/// Puts in words a misfit of the item that begins at `first`, with advice if it is a usual slip.
Diagnostic explain(const SourceFile& file, const Lexeme& first, const Misfit& misfit);

/// Whether it is the keyword of an item, and the next lexeme does not show it to be a mere name.
bool looksLikeItem(const Lexeme& lexeme);

} // namespace plener::sigma
