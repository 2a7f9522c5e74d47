#pragma once

#include "translators/sigma/lowering.h"

namespace plener::sigma {

/// The forms for every `set`, `run`, `show` and `query`, in their order.
std::vector<Node> lowerStatements(const Specification& flat, Lowering& lowering);

} // namespace plener::sigma
