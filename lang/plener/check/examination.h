#pragma once

#include "lang/plener/check/outline.h"

namespace plener::check {

/// The diagnostics of checkPlener, and what was learnt on the way, for an editor. It points into
/// the program and those that it loads.
struct Examination {
  Script script;
  Outline outline;
  Diagnostics diagnostics;
};

Examination examine(const Program& program, const CheckOptions& options);

} // namespace plener::check
