#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/session.h"

namespace plener::cli {

ExitStatus run(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, cl::OneOrMore, category(), cl::desc("FILE..."));
  cl::opt<AnswerFormat> format(
      "format", category(), cl::init(AnswerFormat::Text),
      cl::desc("How a specification's answers are printed"),
      cl::values(clEnumValN(AnswerFormat::Text, "text", "For people (default)"),
                 clEnumValN(AnswerFormat::Csv, "csv", "For spreadsheets"),
                 clEnumValN(AnswerFormat::Json, "json", "As one array")));
  cl::opt<bool> explains("explain", category(),
                         cl::desc("Print a proof under each of a specification's answers"));
  LanguageOptions languages;
  RunOptions options;
  if (!parseArguments(invocation) || !options.validate())
    return WrongUsage;
  const Language* language = languages.languageOfAll(paths);
  if (language == nullptr)
    return WrongUsage;

  if (!language->answersQueries && (explains || format != AnswerFormat::Text))
    return wrongUsage("--format and --explain are for the queries of a .sigma file");
  if (explains && format != AnswerFormat::Text)
    return wrongUsage("--explain prints text, so it cannot go with another --format");

  const EngineOptions engineOptions = options.engine();
  FrontEndOptions frontEnd = languages.frontEnd(engineOptions.encoding);
  frontEnd.format = format;
  frontEnd.explains = explains;
  Session session(engineOptions);
  if (language->answersQueries)
    session.showProgress();
  const ExitStatus status = session.runFiles(paths, *language, frontEnd);
  if (options.wantsStatistics())
    session.printStatistics();
  return status;
}

} // namespace plener::cli
