#include "cli/arguments.h"
#include "cli/output.h"
#include "lang/source/render.h"
#include "translators/loader.h"

#include <iostream>
#include <set>

namespace plener::cli {
namespace {

enum class Format { Text, Json };

/// A file that stands alone, or all the files of one language.
struct CheckedProgram {
  const Language* language;
  std::vector<std::string> paths = {};
  std::vector<const SourceFile*> files = {};
  Diagnostics diagnostics = {};
  std::set<const Program*> loads = {};

  void check(Loader& loader, const FrontEndOptions& frontEnd, std::vector<const Program*> users) {
    const auto load = [this, &loader](std::string_view name, Span place) {
      const Loadable loaded = loader.loadForChecking(name, place);
      if (loaded.program != nullptr)
        loads.insert(loaded.program);
      return loaded;
    };
    if (!files.empty())
      diagnostics = language->check(files, frontEnd, {frontEnd.strict, load, std::move(users)});
  }

  /// As LOAD would give it; null if it cannot.
  const Program* asLoaded(Loader& loader) const {
    return language->filesStandAlone && paths[0] != "-" ? loader.readForChecking(paths[0]).program
                                                        : nullptr;
  }
};

std::vector<CheckedProgram> groupIntoPrograms(const std::vector<std::string>& paths,
                                              const LanguageOptions& languages) {
  std::vector<CheckedProgram> programs;
  for (const std::string& path : paths) {
    const Language* language = languages.languageOf(path);
    auto program = language->filesStandAlone
                       ? programs.end()
                       : llvm::find_if(programs, [&](const CheckedProgram& each) {
                           return each.language == language;
                         });
    if (program == programs.end())
      program = programs.insert(program, {language});
    program->paths.push_back(path);
  }
  return programs;
}

std::vector<const Program*> usersOf(const CheckedProgram& program,
                                    const std::vector<CheckedProgram>& all, Loader& loader) {
  std::vector<const Program*> users;
  for (const CheckedProgram& other : all) {
    if (&other == &program || other.loads.empty() ||
        !other.loads.contains(program.asLoaded(loader)))
      continue;
    if (const Program* user = other.asLoaded(loader))
      users.push_back(user);
  }
  return users;
}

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
  FrontEndOptions frontEnd = languages.frontEnd(encoding.value());
  frontEnd.strict = strict;
  std::vector<CheckedProgram> programs = groupIntoPrograms(paths, languages);
  for (CheckedProgram& program : programs) {
    program.files = sources.loadAll(program.paths, encoding.value(), program.diagnostics);
    program.check(loader, frontEnd, {});
  }
  // A file that others load is checked again, now that it is known what they define for it.
  Diagnostics diagnostics;
  for (CheckedProgram& program : programs) {
    if (auto users = usersOf(program, programs, loader); !users.empty())
      program.check(loader, frontEnd, std::move(users));
    llvm::append_range(diagnostics, program.diagnostics);
  }

  if (format == Format::Json)
    std::cout << renderJson(diagnostics, sources);
  else
    report(diagnostics, sources);
  return hasErrors(diagnostics) ? Failure : Success;
}

} // namespace plener::cli
