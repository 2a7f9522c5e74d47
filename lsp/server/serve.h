#pragma once

#include "lsp/protocol/framing.h"

namespace plener::lsp {

/// Speaks the Language Server Protocol until the client says `exit` or goes away. Gives whether it
/// said `shutdown` first.
bool serve(Streams streams);

} // namespace plener::lsp
