#pragma once

#include "translators/sigma/lowering.h"

namespace plener::sigma {

/// The forms that define the function, and table it if that is needed.
std::vector<Node> defineFunction(const Function& function, Lowering& lowering);

/// `[DEFINE name (LAMBDA parameters [PROG variables form ...])]`
Node definition(Node name, Node parameters, Node variables, std::vector<Node> forms);

} // namespace plener::sigma
