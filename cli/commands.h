#pragma once

#include <string_view>
#include <vector>

namespace plener::cli {

enum ExitStatus : int { Success = 0, Failure = 1, WrongUsage = 2, Interrupted = 130 };

/// A subcommand as it was typed.
struct Invocation {
  std::string_view name;
  std::string_view summary;
  std::vector<const char*> arguments;
};

ExitStatus run(const Invocation& invocation);
ExitStatus translate(const Invocation& invocation);
ExitStatus check(const Invocation& invocation);
ExitStatus fmt(const Invocation& invocation);
ExitStatus repl(const Invocation& invocation);
ExitStatus lsp(const Invocation& invocation);
ExitStatus dap(const Invocation& invocation);

} // namespace plener::cli
