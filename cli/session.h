#pragma once

#include "cli/commands.h"
#include "cli/standard_input.h"
#include "engine/engine.h"
#include "translators/loader.h"

#include <chrono>

namespace plener::cli {

class Progress;

/// An engine joined to the process: its standard streams, its files and Ctrl-C.
class Session {
public:
  explicit Session(const EngineOptions& options);
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  Engine& engine() { return engine_; }
  Host& host() { return host_; }
  /// SCREEN is plain standard input unless this is called.
  void readLinesWith(decltype(Host::readLine) readLine) { host_.readLine = std::move(readLine); }

  ExitStatus runFiles(const std::vector<std::string>& paths, const Language& language,
                      const FrontEndOptions& options);
  /// From now on Ctrl-C stops the engine rather than the process; with `once`, only the first does.
  void catchInterrupts(bool once);
  /// If standard error is a terminal, the next run keeps a line there that tells how it is going.
  void showProgress();
  void printStatistics() const;

private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<Encoding> encoding_;
  bool interactive_;
  bool traces_;
  StandardInput input_;
  SourceManager sources_;
  Loader loader_;
  Host host_;
  Engine engine_;
  std::unique_ptr<Progress> progress_; ///< Its timer must stop before the engine goes.
};

} // namespace plener::cli
