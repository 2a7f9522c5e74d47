#pragma once

#include "lang/lisp/syntax.h"
#include "lang/source/source_manager.h"

namespace plener::lisp {

/// Reads a whole file, and reports its reader faults. The text is within the stated limits. A form
/// with a fault is a guess at what was meant, and is among the text's damage.
Text read(const SourceFile& file, Diagnostics& diagnostics, Dots dots = Dots::InSymbols);

/// Gives what `read` does, perhaps from memory.
using TextReader = std::function<Text(const SourceFile&, Diagnostics&, Dots)>;

/// Whether a line that begins so looks like the start of a top-level form, or of a deck's doublet.
bool startsForm(std::string_view line, Dots dots);

} // namespace plener::lisp
