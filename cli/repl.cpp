#include "cli/arguments.h"
#include "cli/line_editor.h"
#include "cli/session.h"

#include <iostream>
#include <unistd.h>

namespace plener::cli {

ExitStatus repl(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, category(), cl::desc("[FILE to run first...]"));
  LanguageOptions languages;
  RunOptions options;
  if (!parseArguments(invocation) || !options.validate() ||
      !llvm::all_of(paths, [&](const std::string& path) { return languages.languageOf(path); }))
    return WrongUsage;
  EngineOptions engineOptions = options.engine();
  engineOptions.interactive = true;
  Session session(engineOptions);
  session.catchInterrupts(/*once=*/false);

  std::optional<LineEditor> editor;
  if (isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0) {
    editor.emplace([&] { return session.engine().names(); });
    session.readLinesWith([&](bool starts) { return editor->read(starts ? "> " : "  "); });
    std::cout << "Plэнер. Tab completes a name, Ctrl-C stops an evaluation, Ctrl-D leaves.\n";
  }
  for (auto first = paths.begin(); first != paths.end();) {
    const Language& language = *languages.languageOf(*first);
    const auto end = std::find_if(first + 1, paths.end(), [&](const std::string& path) {
      return language.filesStandAlone || languages.languageOf(path) != &language;
    });
    FrontEndOptions frontEnd = languages.frontEnd(engineOptions.encoding);
    frontEnd.isLoaded = language.answersQueries; // So that goals can be typed.
    session.runFiles({first, end}, language, frontEnd);
    first = end;
  }

  for (auto outcome = Engine::Outcome::Finished;
       outcome != Engine::Outcome::EndOfInput && std::cout;) {
    outcome = session.engine().runTyped();
    if (outcome == Engine::Outcome::Interrupted)
      std::cerr << "\ninterrupted\n";
  }
  if (editor)
    std::cout << '\n';
  if (options.wantsStatistics())
    session.printStatistics();
  return Success;
}

} // namespace plener::cli
