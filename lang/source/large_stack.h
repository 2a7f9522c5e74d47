#pragma once

#include <functional>

namespace plener {

/// Runs `work` on a stack deep enough for any pass over a tree within limits::nesting, and gives
/// its result. Every entry point of the toolchain starts here.
int runOnLargeStack(const std::function<int()>& work);

} // namespace plener
