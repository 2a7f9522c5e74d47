#include "cli/arguments.h"
#include "cli/session.h"

namespace plener::cli {

ExitStatus run(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, cl::OneOrMore, category(), cl::desc("FILE..."));
  LanguageOptions languages;
  RunOptions options;
  if (!parseArguments(invocation) || !options.validate())
    return WrongUsage;
  const Language* language = languages.languageOfAll(paths);
  if (language == nullptr)
    return WrongUsage;

  Session session(options.engine());
  const ExitStatus status = session.runFiles(paths, *language, languages.frontEnd());
  if (options.wantsStatistics())
    session.printStatistics();
  return status;
}

} // namespace plener::cli
