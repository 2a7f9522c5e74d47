#pragma once

#include "lsp/debug/item.h"
#include "lsp/debug/run.h"

namespace plener::debug {

enum class Scope : std::uint8_t { Locals, Constants, Forks, Undo, Database, Machine };

/// Those that the run has.
std::vector<Scope> scopesOf(Run& run);

/// As seen from the frame at that depth.
Item scopeItem(Run& run, Scope scope, std::size_t depth);

} // namespace plener::debug
