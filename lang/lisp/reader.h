#pragma once

#include "lang/lisp/syntax.h"
#include "lang/source/source_manager.h"

namespace plener::lisp {

/// Reads a whole file, and reports its reader faults in source order. The text is within the
/// stated limits; after a fault it may lack some forms.
Text read(const SourceFile& file, Diagnostics& diagnostics, Dots dots = Dots::InSymbols);

} // namespace plener::lisp
