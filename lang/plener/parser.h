#pragma once

#include "lang/plener/quoting.h"
#include "lang/plener/syntax.h"
#include "lang/source/source_manager.h"

namespace plener {

/// What becomes of the top-level forms that have a syntax error: see Program::damaged.
enum class DamagedForms : std::uint8_t { Dropped, Kept };

/// Parses a whole file, and reports its syntax errors in source order. Nesting and literals are
/// within the stated limits.
Program parsePlener(const SourceFile& file, Diagnostics& diagnostics,
                    DamagedForms damaged = DamagedForms::Dropped);

/// How many more brackets `line` opens than it closes, comments and quoted text aside. It tells a
/// reader of typed input whether to ask for another line.
int bracketBalance(std::string_view line);

} // namespace plener
