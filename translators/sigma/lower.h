#pragma once

#include "lang/sigma/syntax.h"
#include "translators/language.h"

namespace plener::sigma {

/// Flat T-procedures to Plэнер. A relation is a set of assertions, a step is a backtracking search,
/// and a closed procedure is a tabled function from its known arguments to each answer.
Program lower(const Specification& flat, SourceFiles files, const FrontEndOptions& options);

} // namespace plener::sigma
