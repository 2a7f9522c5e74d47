#include "cli/commands.h"
#include "cli/output.h"
#include "lang/source/large_stack.h"
#include "lang/source/spelling.h"

#include <array>
#include <iomanip>
#include <iostream>

namespace plener::cli {
namespace {

struct Command {
  std::string_view name;
  std::string_view summary;
  ExitStatus (*action)(const Invocation&);
};

constexpr std::array commands{
    Command{"run", "Run a program, in the language that its file's ending names", run},
    Command{"translate", "Write a program as Plэнер", translate},
    Command{"check", "Report the faults of programs without running them", check},
    Command{"fmt", "Lay out Plэнер files in place", fmt},
    Command{"repl", "Evaluate Plэнер or Lisp as it is typed", repl},
    Command{"lsp", "Serve an editor, by the Language Server Protocol", lsp},
    Command{"dap", "Debug for an editor, by the Debug Adapter Protocol", dap},
};

void printHelp(std::ostream& stream) {
  stream << "plener: a toolchain for Plэнер, the Planner of the BESM-6\n\n"
            "Usage: plener COMMAND [OPTION...] [FILE...]\n\nCommands:\n";
  for (const Command& command : commands)
    stream << "  " << std::left << std::setw(11) << command.name << command.summary << '\n';
  stream << "\n'plener COMMAND --help' lists a command's options; 'plener --version' prints the "
            "version.\n";
}

ExitStatus dispatch(const std::vector<const char*>& arguments) {
  if (arguments.empty()) {
    printHelp(std::cerr);
    return WrongUsage;
  }
  const std::string_view name = arguments.front();
  if (name == "--help" || name == "-h" || name == "help") {
    printHelp(std::cout);
    return Success;
  }
  if (name == "--version") {
    std::cout << "plener " PLENER_VERSION "\n";
    return Success;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (command.name == name)
      return command.action({name, command.summary, {arguments.begin() + 1, arguments.end()}});
    names.push_back(command.name);
  }
  const auto suggestion = suggest(name, names);
  return wrongUsage("there is no command '" + std::string(name) + "'; " +
                    (suggestion ? suggestion->message : "'plener --help' lists them"));
}

} // namespace
} // namespace plener::cli

int main(int argc, char** argv) {
  using namespace plener::cli;
  return plener::runOnLargeStack([&] {
    prepareOutput();
    try {
      return finishOutput(dispatch({argv + 1, argv + argc}));
    } catch (const std::bad_alloc&) {
      return failure("the system has run out of memory");
    }
  });
}
