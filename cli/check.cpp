#include "cli/arguments.h"
#include "cli/output.h"
#include "lang/source/render.h"
#include "translators/loader.h"

#include <iostream>

namespace plener::cli {
namespace {

enum class Format { Text, Json };

} // namespace

ExitStatus check(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, cl::OneOrMore, category(), cl::desc("FILE..."));
  cl::opt<Format> format(
      "format", category(), cl::init(Format::Text), cl::desc("How to report"),
      cl::values(clEnumValN(Format::Text, "text", "For people, on standard error (default)"),
                 clEnumValN(Format::Json, "json", "One array, on standard output")));
  cl::opt<bool> strict("strict", category(), cl::desc("Allow nothing that the book does not have"));
  LanguageOptions languages;
  EncodingOption encoding;
  FilesOption files;
  if (!parseArguments(invocation) || !encoding.validate() || !files.validate() ||
      !llvm::all_of(paths, [&](const std::string& path) { return languages.languageOf(path); }))
    return WrongUsage;

  SourceManager sources;
  Loader loader(sources, files.folder(), encoding.value());
  const CheckOptions options{strict, [&](std::string_view name, Span place) {
                               return loader.loadForChecking(name, place);
                             }};
  Diagnostics diagnostics;
  for (const std::string& path : paths)
    if (const SourceFile* file = sources.load(path, encoding.value(), diagnostics))
      llvm::append_range(diagnostics,
                         languages.languageOf(path)->check(*file, languages.frontEnd(), options));

  if (format == Format::Json)
    std::cout << renderJson(diagnostics, sources);
  else
    report(diagnostics, sources);
  return hasErrors(diagnostics) ? Failure : Success;
}

} // namespace plener::cli
