#pragma once

#include "lsp/protocol/framing.h"

namespace plener::dap {

/// Speaks the Debug Adapter Protocol until the client disconnects or its input ends.
void serve(lsp::Streams streams);

} // namespace plener::dap
