#pragma once

#include "engine/engine.h"
#include "lang/source/render.h"
#include "tests/support/temporary_folder.h"
#include "translators/loader.h"

#include <sstream>

namespace plener::testing {

/// An engine with a folder of its own, whose output and diagnostics go to one transcript.
class Sandbox {
public:
  /// Constant collection finds a forgotten root at once, but is too slow for a large run.
  enum class Collection { Constant, Usual };

  explicit Sandbox(EngineOptions options = {}, Collection collection = Collection::Constant)
      : engine_(complete(std::move(options), collection), host_) {}

  const TemporaryFolder& folder() const { return folder_; }
  Engine& engine() { return engine_; }
  void type(const std::string& lines) { typed_ << lines; }

  /// Gives what this run added to the transcript. The name's ending picks the language.
  std::string run(std::string_view text, const std::string& name = "main.plan") {
    transcript_.str("");
    Diagnostics diagnostics;
    const SourceFile* file = sources_.add(name, text, Encoding::Utf8, diagnostics);
    Program program = languageOfPath(name)->toPlener({&file, 1}, {}, diagnostics);
    for (const Diagnostic& each : diagnostics)
      host_.report(each);
    if (!hasErrors(diagnostics))
      engine_.run(std::move(program));
    return transcript_.str();
  }

private:
  EngineOptions complete(EngineOptions options, Collection collection) const {
    options.collectConstantly = collection == Collection::Constant;
    options.filesFolder = folder_.path();
    return options;
  }
  std::optional<std::string> readLine() {
    std::string line;
    return std::getline(typed_, line) ? std::optional(line + (typed_.eof() ? "" : "\n"))
                                      : std::nullopt;
  }

  TemporaryFolder folder_;
  SourceManager sources_;
  Loader loader_{sources_, folder_.path(), std::nullopt};
  std::stringstream typed_;
  std::ostringstream transcript_;
  Host host_{sources_,
             transcript_,
             transcript_,
             [this](const Diagnostic& each) { transcript_ << renderText(each, sources_, false); },
             [this](bool /*starts*/) { return readLine(); },
             [this](std::string_view name, Span place) { return loader_.load(name, place); },
             liveTranslators()};
  Engine engine_;
};

} // namespace plener::testing
