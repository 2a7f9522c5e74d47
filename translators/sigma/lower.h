#pragma once

#include "translators/language.h"
#include "translators/sigma/as_written.h"

namespace plener::sigma {

/// Flat T-procedures to Plэнер. A relation is a set of assertions, a step is a backtracking search,
/// and a closed procedure is a tabled function from its known arguments to each answer.
/// `written` is null unless the translation is to be stepped through.
Program lower(const Specification& flat, SourceFiles files, const FrontEndOptions& options,
              const AsWritten* written);

} // namespace plener::sigma
