#include "cli/lisp_prompt.h"

#include "cli/output.h"
#include "lang/source/stated_limits.h"
#include "translators/lisp/compilation.h"

#include <ostream>

namespace plener::cli {

LispPrompt::LispPrompt(Session& session, std::optional<Encoding> encoding)
    : host_(session.host()), encoding_(encoding), listener_(session.engine()) {
  // The program's own READ takes lines too.
  host_.readLine = [this, readLine = std::move(host_.readLine)](bool starts) {
    std::optional<std::string> line = readLine(starts);
    linesRead_ += line ? 1 : 0;
    return line;
  };
}

bool LispPrompt::runIfCommon(const std::vector<std::string>& paths, std::string_view dialect) {
  Diagnostics diagnostics;
  const std::vector<const SourceFile*> files = host_.sources.loadAll(paths, encoding_, diagnostics);
  if (report(diagnostics, host_.sources))
    return true;
  if (lisp::readFiles(files, dialect).dialect != lisp::Dialect::Common)
    return false;
  for (const SourceFile* file : files)
    if (listener_.run(*file, lisp::Listener::Values::Dropped) != Engine::Outcome::Finished)
      break;
  return true;
}

Engine::Outcome LispPrompt::runTyped() {
  host_.output.flush();
  const std::uint32_t linesBefore = linesRead_;
  std::string text;
  lisp::TypedForms forms;
  for (bool isWhole = false; !isWhole && text.size() <= limits::sourceBytes;) {
    const std::optional<std::string> line = host_.readLine(text.empty());
    if (listener_.takeInterrupt())
      return Engine::Outcome::Interrupted;
    if (!line && text.empty())
      return Engine::Outcome::EndOfInput;
    text += line.value_or("");
    isWhole = !line || forms.endWith(*line);
  }
  Diagnostics diagnostics;
  const SourceFile* file =
      host_.sources.add("<stdin>", text, std::nullopt, diagnostics, linesBefore);
  if (report(diagnostics, host_.sources))
    return Engine::Outcome::Error;
  return listener_.run(*file, lisp::Listener::Values::Printed);
}

} // namespace plener::cli
