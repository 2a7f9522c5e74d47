#include "cli/arguments.h"
#include "cli/output.h"
#include "lang/plener/printer.h"

#include <llvm/Support/FileSystem.h>

namespace plener::cli {

ExitStatus translate(const Invocation& invocation) {
  cl::opt<std::string> path(cl::Positional, cl::Required, category(), cl::desc("FILE"));
  cl::opt<std::string> target("to", category(), cl::init("plener"), cl::value_desc("language"),
                              cl::desc("The language to write: plener (default)"));
  cl::opt<std::string> output("o", category(), cl::init("-"), cl::value_desc("file"),
                              cl::desc("Where to write it (default: standard output)"));
  cl::opt<bool> literal("literal", category(),
                        cl::desc("Follow the book's rules for Lisp even into their traps"));
  LanguageOptions languages;
  EncodingOption encoding;
  if (!parseArguments(invocation) || !encoding.validate())
    return WrongUsage;
  const Language* language = languages.languageOf(path);
  if (language == nullptr)
    return WrongUsage;
  if (target != "plener")
    return wrongUsage("cannot translate to '" + target + "'; --to takes plener");
  if (llvm::sys::fs::equivalent(path, output))
    return wrongUsage("the translation would overwrite its own source, " + path);

  SourceManager sources;
  Diagnostics diagnostics;
  const SourceFile* file = sources.load(path, encoding.value(), diagnostics);
  FrontEndOptions options = languages.frontEnd();
  options.literal = literal;
  const Program program =
      file != nullptr ? language->toPlener(*file, options, diagnostics) : Program();
  if (report(diagnostics, sources) || file == nullptr)
    return Failure;
  return save(output, printProgram(program, *file));
}

} // namespace plener::cli
