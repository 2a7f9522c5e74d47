#include "cli/arguments.h"
#include "lsp/dap/serve.h"

namespace plener::cli {

ExitStatus dap(const Invocation& invocation) {
  category(); // It has no options, but this takes LLVM's own away.
  if (!parseArguments(invocation))
    return WrongUsage;
  dap::serve(lsp::takeStandardStreams());
  return Success;
}

} // namespace plener::cli
