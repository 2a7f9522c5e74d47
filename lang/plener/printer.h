#pragma once

#include "lang/plener/syntax.h"
#include "lang/source/source_manager.h"

namespace plener {

/// The expression on one line, elements one space apart.
std::string printFlat(const Node& node);

/// Lays a program out for people to read: `fmt` and `translate` both print with it. Comments and
/// blank lines are placed by their positions in `source`, the text that the spans point into.
std::string printProgram(const Program& program, const SourceFile& source);

} // namespace plener
