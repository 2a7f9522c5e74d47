#pragma once

#include "lang/sigma/syntax.h"
#include "lang/source/source_manager.h"

namespace plener::sigma {

/// Reads a .sigma file. A faulty item gets one error and is left out; the others are returned.
/// No tree is deeper than limits::nesting.
Specification parse(const SourceFile& file, Diagnostics& diagnostics);

} // namespace plener::sigma
