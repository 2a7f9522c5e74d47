#pragma once

#include "lang/sigma/syntax.h"

#include <set>

namespace plener::sigma {

/// Removes the faulty items, the damaged ones, and all that rely on a name of theirs. The passes
/// that need a whole specification can then judge what is left.
void keepSoundPart(Specification& specification, const std::set<const Item*>& faulty);

} // namespace plener::sigma
