#pragma once

#include "lsp/server/client.h"
#include "lsp/workspace/workspace.h"

namespace plener::lsp {

/// The result of any request but those of the life cycle. Throws RpcError.
Json answerRequest(Workspace& workspace, const Client& client, const std::string& method,
                   const Json& params);

} // namespace plener::lsp
