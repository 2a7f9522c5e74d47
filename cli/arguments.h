#pragma once

#include "cli/commands.h"
#include "engine/engine.h"
#include "translators/language.h"

#include <llvm/Support/CommandLine.h>

/// The options that commands share. A command declares the groups that it takes, and its own
/// options in `category()`, and then calls parseArguments.
namespace plener::cli {

namespace cl = llvm::cl;

/// "a, b, c", for a message that lists the choices.
std::string join(const std::vector<std::string_view>& names);

cl::cat category();

/// False once wrong usage has been reported. `--help` prints, and exits.
bool parseArguments(const Invocation& invocation);

class EncodingOption {
public:
  EncodingOption();
  /// This, and each `validate` below, reports wrong usage and gives false.
  bool validate() const;
  std::optional<Encoding> value() const { return findEncoding(name_); }

private:
  cl::opt<std::string> name_;
};

class LanguageOptions {
public:
  LanguageOptions();
  /// Null once wrong usage has been reported.
  const Language* languageOf(const std::string& path) const;
  /// The same for the files of one program, which must all be in one language.
  const Language* languageOfAll(const std::vector<std::string>& paths) const;
  FrontEndOptions frontEnd(std::optional<Encoding> encoding) const {
    return {.dialect = dialect_, .encoding = encoding};
  }

private:
  cl::opt<std::string> language_;
  cl::opt<std::string> dialect_;
};

class FilesOption {
public:
  FilesOption();
  bool validate() const;
  const std::string& folder() const { return folder_; }

private:
  cl::opt<std::string> folder_;
};

class RunOptions {
public:
  RunOptions();
  bool validate() const;
  EngineOptions engine() const;
  bool wantsStatistics() const { return statistics_; }

private:
  EncodingOption encoding_;
  FilesOption files_;
  cl::opt<Echo> echo_;
  cl::opt<MachineModel> machine_;
  cl::opt<std::string> memory_;
  cl::opt<unsigned long long> seed_;
  cl::opt<bool> trace_;
  cl::opt<bool> statistics_;
};

} // namespace plener::cli
