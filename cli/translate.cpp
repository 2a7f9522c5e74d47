#include "cli/arguments.h"
#include "cli/output.h"

#include <llvm/Support/FileSystem.h>

namespace plener::cli {

ExitStatus translate(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, cl::OneOrMore, category(), cl::desc("FILE..."));
  cl::opt<std::string> target(
      "to", category(), cl::init(std::string(finalStage)), cl::value_desc("language"),
      cl::desc("What to write: plener (default); for Σ+ also tproc or flat"));
  cl::opt<std::string> output("o", category(), cl::init("-"), cl::value_desc("file"),
                              cl::desc("Where to write it (default: standard output)"));
  cl::opt<bool> literal("literal", category(),
                        cl::desc("Follow the book's rules for Lisp even into their traps"));
  cl::opt<bool> strict("strict", category(), cl::desc("Write only the book's Plэнер, or refuse"));
  LanguageOptions languages;
  EncodingOption encoding;
  if (!parseArguments(invocation) || !encoding.validate())
    return WrongUsage;
  const Language* language = languages.languageOfAll(paths);
  if (language == nullptr)
    return WrongUsage;
  std::vector<std::string_view> targets = language->stages;
  targets.push_back(finalStage);
  if (!llvm::is_contained(targets, target.getValue()))
    return wrongUsage("cannot translate to '" + target + "'; --to takes " + join(targets));
  for (const std::string& path : paths)
    if (llvm::sys::fs::equivalent(path, output))
      return wrongUsage("the translation would overwrite its own source, " + path);

  SourceManager sources;
  Diagnostics diagnostics;
  FrontEndOptions options = languages.frontEnd(encoding.value());
  options.literal = literal;
  options.strict = strict;
  PrintedText printed;
  if (const auto files = sources.loadAll(paths, encoding.value(), diagnostics); !files.empty())
    printed = printTranslation(*language, files, target, options, sources, diagnostics);
  return report(diagnostics, sources) ? Failure : save(output, printed.text);
}

} // namespace plener::cli
