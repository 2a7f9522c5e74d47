#pragma once

#include "lsp/debug/notation.h"
#include "lsp/workspace/positions.h"
#include "translators/loader.h"

namespace plener::debug {

struct LaunchOptions {
  std::string program;
  const Language* language = nullptr; ///< By the program's ending if null.
  std::string dialect = {};
  std::string input = {}; ///< The file that is standard input, if any.
  bool stepsInTranslation = false;
  EngineOptions engine = {};
};

/// A text that steps can be in.
struct Source {
  const SourceFile* file = nullptr;
  /// The same for the same file, from one launch to the next. A translation has one of its own.
  std::string key;
  lsp::Positions positions;
  std::shared_ptr<const Notation> notation = {};
  /// Each span where a breakpoint may be set, in order, and the step that it means. The two differ
  /// only if the run is stepped in this text's translation.
  std::vector<std::pair<Span, Span>> places = {};
  bool isTranslation = false;
  bool isReplaced = false; ///< By its translation.
};

/// A program that is ready to be run any number of times, and the texts that it comes from.
class Debuggee {
public:
  /// Throws Refusal, with the diagnostics, if the program cannot be run.
  explicit Debuggee(LaunchOptions options);
  Debuggee(Debuggee&&) = delete;

  const LaunchOptions& options() const { return options_; }
  const Program& program() const { return program_; }
  const std::string& warnings() const { return warnings_; }
  std::string_view input() const { return input_; }
  SourceManager& files() { return files_; }

  /// For Host::load. It adds to the sources.
  LoadedProgram load(std::string_view name, Span place);

  const std::map<FileId, Source>& sources() const { return sources_; }
  /// Null if the span is in none of them.
  const Source* sourceOf(Span span) const;
  const Notation& notationAt(Span span) const;
  /// Whether any source's notation does.
  bool choosesSteps() const { return choosesSteps_; }

  /// Its text on one line, cut short.
  std::string excerpt(Span span, std::size_t mostCharacters = 48) const;
  /// "3:7", with the file's name if it is not the program's own.
  std::string position(Span span) const;

private:
  void admit(Program& program, const SourceFile& file, const Language& language,
             const FrontEndOptions& options);
  void replaceByTranslation(Program& program, Source& original);
  Source& addSource(const SourceFile& file, std::string key);

  LaunchOptions options_;
  SourceManager files_;
  Loader loader_;
  Program program_;
  std::string warnings_;
  std::string input_;
  std::map<FileId, Source> sources_;
  bool choosesSteps_ = false;
  std::shared_ptr<const Notation> plener_ = std::make_shared<Notation>();
};

} // namespace plener::debug
