#pragma once

#include "lang/sigma/syntax.h"
#include "lang/sigma/text/word.h"
#include "lang/source/source_manager.h"

namespace plener::sigma {

/// Reads a .sigma file. A faulty item gets one error, and is listed as damaged. No tree is deeper
/// than limits::nesting. If `words` is given, it gets every token but the comments.
Specification parse(const SourceFile& file, Diagnostics& diagnostics,
                    std::vector<Word>* words = nullptr);

} // namespace plener::sigma
