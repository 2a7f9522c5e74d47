#pragma once

#include "lang/plener/quoting.h"
#include "lang/plener/syntax.h"
#include "lang/source/source_manager.h"

namespace plener {

/// Parses a whole file, and reports its syntax errors in source order. The program holds every
/// top-level form that has no error in it. Literals are within the stated limits.
Program parsePlener(const SourceFile& file, Diagnostics& diagnostics);

/// How many more brackets `line` opens than it closes, comments and quoted text aside. It tells a
/// reader of typed input whether to ask for another line.
int bracketBalance(std::string_view line);

} // namespace plener
