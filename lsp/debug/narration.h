#pragma once

#include "lsp/debug/run.h"

namespace plener::debug {

/// What has just happened, or is about to. It must be asked before anything is evaluated.
std::string narrate(Run& run);

} // namespace plener::debug
