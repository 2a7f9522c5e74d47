#include "cli/arguments.h"
#include "cli/output.h"
#include "lang/source/render.h"
#include "translators/loader.h"

#include <iostream>
#include <set>

namespace plener::cli {
namespace {

enum class Format { Text, Json };

struct CheckedFile {
  std::string path;
  const Language* language;
  const SourceFile* source = nullptr;
  Diagnostics diagnostics = {};
  std::set<const Program*> loads = {};

  void check(Loader& loader, const FrontEndOptions& frontEnd, bool strict,
             std::vector<const Program*> users) {
    const auto load = [this, &loader](std::string_view name, Span place) {
      const Program* loaded = loader.loadForChecking(name, place);
      if (loaded != nullptr)
        loads.insert(loaded);
      return loaded;
    };
    if (source != nullptr)
      diagnostics = language->check(*source, frontEnd, {strict, load, std::move(users)});
  }
};

std::vector<const Program*> usersOf(const CheckedFile& file, const std::vector<CheckedFile>& all,
                                    Loader& loader) {
  std::vector<const Program*> users;
  for (const CheckedFile& other : all) {
    if (&other == &file || other.loads.empty() || file.path == "-" || other.path == "-" ||
        !other.loads.contains(loader.readForChecking(file.path)))
      continue;
    if (const Program* user = loader.readForChecking(other.path))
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
  std::vector<CheckedFile> checked;
  for (const std::string& path : paths) {
    CheckedFile& file = checked.emplace_back(CheckedFile{path, languages.languageOf(path)});
    file.source = sources.load(path, encoding.value(), file.diagnostics);
    file.check(loader, languages.frontEnd(), strict, {});
  }
  // A file that others load is checked again, now that it is known what they define for it.
  Diagnostics diagnostics;
  for (CheckedFile& file : checked) {
    if (auto users = usersOf(file, checked, loader); !users.empty())
      file.check(loader, languages.frontEnd(), strict, std::move(users));
    llvm::append_range(diagnostics, file.diagnostics);
  }

  if (format == Format::Json)
    std::cout << renderJson(diagnostics, sources);
  else
    report(diagnostics, sources);
  return hasErrors(diagnostics) ? Failure : Success;
}

} // namespace plener::cli
