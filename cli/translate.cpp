#include "cli/arguments.h"
#include "cli/output.h"
#include "lang/plener/printer.h"

#include <llvm/Support/FileSystem.h>

namespace plener::cli {

ExitStatus translate(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, cl::OneOrMore, category(), cl::desc("FILE..."));
  cl::opt<std::string> target("to", category(), cl::init("plener"), cl::value_desc("language"),
                              cl::desc("The language to write: plener (default)"));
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
  if (target != "plener")
    return wrongUsage("cannot translate to '" + target + "'; --to takes plener");
  for (const std::string& path : paths)
    if (llvm::sys::fs::equivalent(path, output))
      return wrongUsage("the translation would overwrite its own source, " + path);

  SourceManager sources;
  Diagnostics diagnostics;
  FrontEndOptions options = languages.frontEnd();
  options.literal = literal;
  options.strict = strict;
  Program program;
  if (const auto files = sources.loadAll(paths, encoding.value(), diagnostics); !files.empty())
    program = language->toPlener(files, options, diagnostics);
  if (report(diagnostics, sources))
    return Failure;
  return save(output, printProgram(program, sources));
}

} // namespace plener::cli
