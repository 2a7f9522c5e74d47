#pragma once

#include "lang/plener/loaded_program.h"
#include "translators/language.h"

#include <map>

namespace plener {

/// The paths of the other source files in the folder of a file, in order.
std::vector<std::string> sourcesBeside(const std::string& path);

/// Finds the source files that LOAD names, and turns them into Plэнер.
class Loader {
public:
  /// `checkpoint` is for FrontEndOptions.
  Loader(SourceManager& sources, std::string filesFolder, std::optional<Encoding> encoding,
         std::function<void()> checkpoint = {})
      : sources_(sources), filesFolder_(std::move(filesFolder)), encoding_(encoding),
        checkpoint_(std::move(checkpoint)) {}

  /// Looks beside the file that `place` is in, and then in the folder of files.
  LoadedProgram load(std::string_view name, Span place, bool isStepped = false);

  /// For CheckOptions::load. Each file is read once.
  Loadable loadForChecking(std::string_view name, Span place);
  Loadable readForChecking(const std::string& path);

  /// The file that loadForChecking reads, even if it has errors.
  std::optional<FileId> fileForChecking(std::string_view name, Span place);

private:
  std::optional<std::string> find(std::string_view name, Span place,
                                  Diagnostics& diagnostics) const;
  LoadedProgram translate(const std::string& path, bool guesses, bool isStepped = false);
  const LoadedProgram& guessAt(const std::string& path);

  SourceManager& sources_;
  std::string filesFolder_;
  std::optional<Encoding> encoding_;
  std::function<void()> checkpoint_;
  std::map<std::string, LoadedProgram> checked_; ///< By real path.
};

} // namespace plener
