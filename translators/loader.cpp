#include "translators/loader.h"

#include "lang/source/file_lookup.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace plener {
std::vector<std::string> sourcesBeside(const std::string& path) {
  std::vector<std::string> paths;
  std::error_code error;
  for (llvm::sys::fs::directory_iterator entry(llvm::sys::path::parent_path(path), error), end;
       !error && entry != end; entry.increment(error))
    if (entry->path() != path && languageOfPath(entry->path()) != nullptr)
      paths.push_back(entry->path());
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::optional<std::string> Loader::find(std::string_view name, Span place,
                                        Diagnostics& diagnostics) const {
  std::vector<std::string> folders;
  if (place.known()) {
    const llvm::StringRef beside = llvm::sys::path::parent_path(sources_.file(place.file).name());
    folders.push_back(beside.empty() ? "." : beside.str());
  }
  folders.push_back(filesFolder_);
  std::vector<std::string_view> endings;
  for (const Language& language : allLanguages())
    endings.insert(endings.end(), language.endings.begin(), language.endings.end());

  FileLookup lookup = lookUpSource(folders, name, endings);
  std::string fault;
  switch (lookup.status) {
  case FileLookup::Status::Found: return std::move(lookup.path);
  case FileLookup::Status::Missing:
    fault = "there is no such file beside the program or in the folder of files";
    break;
  case FileLookup::Status::Outside: fault = "the name leads out of the folder"; break;
  case FileLookup::Status::Ambiguous: fault = "several files have that name but for case"; break;
  }
  diagnostics.push_back(
      {Severity::Error, "load", {}, "cannot load " + std::string(name) + ": " + fault});
  return std::nullopt;
}

LoadedProgram Loader::translate(const std::string& path, bool guesses, bool isStepped) {
  LoadedProgram loaded{realPath(path)};
  const Language* language = languageOfPath(path);
  const SourceFile* file = sources_.load(path, encoding_, loaded.diagnostics);
  if (file == nullptr)
    return loaded;
  loaded.file = file->id();
  loaded.program = (language != nullptr ? *language : allLanguages().front())
                       .toPlener({&file, 1},
                                 {.isLoaded = true,
                                  .encoding = encoding_,
                                  .guesses = guesses,
                                  .isStepped = isStepped,
                                  .checkpoint = checkpoint_},
                                 loaded.diagnostics);
  return loaded;
}

LoadedProgram Loader::load(std::string_view name, Span place, bool isStepped) {
  LoadedProgram loaded;
  if (const auto path = find(name, place, loaded.diagnostics))
    return translate(*path, /*guesses=*/false, isStepped);
  return loaded;
}

Loadable Loader::loadForChecking(std::string_view name, Span place) {
  Diagnostics ignored; // The program may make the file before it loads it.
  const auto path = find(name, place, ignored);
  return path ? readForChecking(*path) : Loadable();
}

std::optional<FileId> Loader::fileForChecking(std::string_view name, Span place) {
  Diagnostics ignored;
  const auto path = find(name, place, ignored);
  const FileId file = path ? guessAt(*path).file : 0;
  return file != 0 ? std::optional(file) : std::nullopt;
}

const LoadedProgram& Loader::guessAt(const std::string& path) {
  auto entry = checked_.find(realPath(path));
  if (entry == checked_.end())
    entry = checked_.emplace(realPath(path), translate(path, /*guesses=*/true)).first;
  return entry->second;
}

Loadable Loader::readForChecking(const std::string& path) {
  const LoadedProgram& loaded = guessAt(path);
  // A guess that nests too deep is not safe to walk.
  const bool isTooDeep =
      std::ranges::count(loaded.diagnostics, "nesting-limit", &Diagnostic::code) > 0;
  return {isTooDeep ? nullptr : &loaded.program, !hasErrors(loaded.diagnostics)};
}

} // namespace plener
