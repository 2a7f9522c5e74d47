#include "cli/arguments.h"
#include "cli/session.h"

namespace plener::cli {

ExitStatus run(const Invocation& invocation) {
  cl::opt<std::string> path(cl::Positional, cl::Required, category(), cl::desc("FILE"));
  LanguageOptions languages;
  RunOptions options;
  if (!parseArguments(invocation) || !options.validate())
    return WrongUsage;
  const Language* language = languages.languageOf(path);
  if (language == nullptr)
    return WrongUsage;

  Session session(options.engine());
  const ExitStatus status = session.runFile(path, *language, languages.frontEnd());
  if (options.wantsStatistics())
    session.printStatistics();
  return status;
}

} // namespace plener::cli
