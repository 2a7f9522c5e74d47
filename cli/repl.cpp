#include "cli/arguments.h"
#include "cli/line_editor.h"
#include "cli/lisp_prompt.h"
#include "lang/plener/parser.h"

#include <iostream>
#include <unistd.h>

namespace plener::cli {
namespace {

enum class Prompt { Plener, Lisp };

/// `lispPrompt` is null at Plэнер's. It need not be made yet.
void startEditing(std::optional<LineEditor>& editor, Session& session,
                  const std::optional<LispPrompt>* lispPrompt) {
  if (lispPrompt != nullptr)
    editor.emplace([lispPrompt] { return (*lispPrompt)->names(); }, lisp::listBalance);
  else
    editor.emplace([&session] { return session.engine().names(); }, bracketBalance);
  const char* ready = lispPrompt != nullptr ? "* " : "> ";
  session.readLinesWith(
      [&editor, ready](bool starts) { return editor->read(starts ? ready : "  "); });
  std::cout << (lispPrompt != nullptr ? "Common Lisp" : "Plэнер")
            << ". Tab completes a name, Ctrl-C stops an evaluation, Ctrl-D leaves.\n";
}

/// `lispPrompt` is null at Plэнер's.
void runFirst(const cl::list<std::string>& paths, const LanguageOptions& languages,
              FrontEndOptions frontEnd, Session& session, LispPrompt* lispPrompt) {
  for (auto first = paths.begin(); first != paths.end();) {
    const Language& language = *languages.languageOf(*first);
    const auto end = std::find_if(first + 1, paths.end(), [&](const std::string& path) {
      return language.filesStandAlone || languages.languageOf(path) != &language;
    });
    frontEnd.isLoaded = language.answersQueries; // So that goals can be typed.
    if (lispPrompt == nullptr || language.name != "lisp" ||
        !lispPrompt->runIfCommon({first, end}, frontEnd.dialect))
      session.runFiles({first, end}, language, frontEnd);
    first = end;
  }
}

} // namespace

ExitStatus repl(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, category(), cl::desc("[FILE to run first...]"));
  cl::opt<Prompt> prompt("prompt", category(), cl::init(Prompt::Plener), cl::desc("What is typed"),
                         cl::values(clEnumValN(Prompt::Plener, "plener", "Plэнер (default)"),
                                    clEnumValN(Prompt::Lisp, "lisp", "Common Lisp")));
  LanguageOptions languages;
  RunOptions options;
  if (!parseArguments(invocation) || !options.validate() ||
      !llvm::all_of(paths, [&](const std::string& path) { return languages.languageOf(path); }))
    return WrongUsage;
  EngineOptions engineOptions = options.engine();
  engineOptions.interactive = true;
  Session session(engineOptions);
  session.catchInterrupts(/*once=*/false);

  const bool isLisp = prompt == Prompt::Lisp;
  std::optional<LispPrompt> lispPrompt;
  std::optional<LineEditor> editor;
  if (isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0)
    startEditing(editor, session, isLisp ? &lispPrompt : nullptr);
  if (isLisp)
    lispPrompt.emplace(session, engineOptions.encoding);
  runFirst(paths, languages, languages.frontEnd(engineOptions.encoding), session,
           isLisp ? &*lispPrompt : nullptr);

  for (auto outcome = Engine::Outcome::Finished;
       outcome != Engine::Outcome::EndOfInput && std::cout;) {
    outcome = isLisp ? lispPrompt->runTyped() : session.engine().runTyped();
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
