#include "cli/arguments.h"
#include "lsp/server/serve.h"

namespace plener::cli {

ExitStatus lsp(const Invocation& invocation) {
  const cl::opt<bool> stdio("stdio", category(),
                            cl::desc("Use standard input and output, as is done anyway"));
  if (!parseArguments(invocation))
    return WrongUsage;
  return lsp::serve(lsp::takeStandardStreams()) ? Success : Failure;
}

} // namespace plener::cli
