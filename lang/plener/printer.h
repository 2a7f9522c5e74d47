#pragma once

#include "lang/plener/syntax.h"
#include "lang/source/printed_text.h"
#include "lang/source/source_manager.h"

namespace plener {

/// The expression on one line, elements one space apart.
std::string printFlat(const Node& node);

/// Lays a translation out for people to read, in 100 columns. Comments and blank lines are placed
/// by their positions in the files that the spans point into.
PrintedText printProgram(const Program& program, const SourceManager& sources);

/// The same layout for `fmt`, with each atom as its author spelt it. `program` must have been
/// parsed from `source` without errors.
std::string formatProgram(const Program& program, const SourceFile& source);

} // namespace plener
