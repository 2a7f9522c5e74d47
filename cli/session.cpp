#include "cli/session.h"

#include "cli/output.h"
#include "cli/progress.h"

#include <atomic>
#include <csignal>
#include <iomanip>
#include <iostream>
#include <sys/resource.h>

namespace plener::cli {
namespace {

/// A signal handler can reach nothing but globals.
std::atomic<Engine*> interruptible = nullptr;

void onInterrupt(int /*signal*/) {
  if (Engine* engine = interruptible)
    engine->interrupt();
}

double secondsOf(timeval time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

} // namespace

Session::Session(const EngineOptions& options)
    : encoding_(options.encoding), interactive_(options.interactive), traces_(options.trace),
      input_(options.encoding), loader_(sources_, options.filesFolder, options.encoding),
      host_{sources_,
            std::cout,
            std::cerr,
            [this](const Diagnostic& diagnostic) { report(diagnostic, sources_); },
            [this](bool /*starts*/) { return input_.readLine(); },
            [this](std::string_view name, Span place) { return loader_.load(name, place); },
            liveTranslators()},
      engine_(options, host_) {}

Session::~Session() {
  interruptible = nullptr;
}

void Session::catchInterrupts(bool once) {
  interruptible = &engine_;
  struct sigaction action {};
  action.sa_handler = onInterrupt;
  action.sa_flags = once ? static_cast<int>(SA_RESETHAND) : 0;
  sigaction(SIGINT, &action, nullptr);
}

void Session::showProgress() {
  if (traces_ || progress_ || !errorsGoToScreen())
    return;
  progress_ = std::make_unique<Progress>([this] { engine_.askProgress(); });
  host_.progress = [this] {
    if (progress_)
      progress_->draw(std::chrono::steady_clock::now() - start_, engine_.statistics());
  };
}

ExitStatus Session::runFiles(const std::vector<std::string>& paths, const Language& language,
                             const FrontEndOptions& options) {
  Diagnostics diagnostics;
  Program program;
  if (const auto files = sources_.loadAll(paths, encoding_, diagnostics); !files.empty())
    program = language.toPlener(files, options, diagnostics);
  if (report(diagnostics, sources_))
    return Failure;
  // Stopping the engine, rather than dying at once, keeps what the program has written.
  catchInterrupts(/*once=*/!interactive_);
  const Engine::Outcome outcome = engine_.run(std::move(program));
  progress_.reset();
  switch (outcome) {
  case Engine::Outcome::Finished: return Success;
  case Engine::Outcome::Interrupted: return Interrupted;
  default: return Failure;
  }
}

void Session::printStatistics() const {
  const Statistics statistics = engine_.statistics();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const auto row = [](std::string_view name) -> std::ostream& {
    return std::cerr << std::left << std::setw(15) << name << std::fixed;
  };
  constexpr double mebibyte = 1 << 20;
  row("time") << std::setprecision(3) << elapsed.count() << " s ("
              << secondsOf(usage.ru_utime) + secondsOf(usage.ru_stime) << " s of CPU)\n";
  row("memory") << std::setprecision(1) << static_cast<double>(statistics.peakBytes) / mebibyte
                << " MiB at its peak (the whole process: "
                << static_cast<double>(usage.ru_maxrss) / 1024 << " MiB)\n";
  if (const std::optional<besm6::Use>& use = statistics.store) {
    row("store") << use->total << " of " << besm6::storeWords << " words in use, " << use->peak
                 << " at its peak\n";
    for (const besm6::Area area : besm6::allAreas)
      row(std::string("  ").append(nameOf(area))) << use->words[area] << '\n';
  }
  row("collections") << statistics.collections << '\n';
  row("calls") << statistics.calls << '\n';
  row("theorem calls") << statistics.theoremCalls << '\n';
  row("forks") << statistics.forks << '\n';
  row("failures") << statistics.failures << '\n';
  row("assertions") << statistics.assertions << '\n';
  row("tables") << statistics.tables << '\n';
  row("answers") << statistics.answers << '\n';
}

} // namespace plener::cli
