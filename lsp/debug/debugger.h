#pragma once

#include "engine/besm6/store.h"
#include "lsp/debug/breakpoints.h"
#include "lsp/debug/stride.h"

namespace plener::debug {

struct Stop {
  enum class Reason : std::uint8_t { Entry, Step, Breakpoint, Procedure, Trap, Pause };

  Reason reason;
  std::vector<int> breakpoints = {};
  std::string description = {};
};

/// Takes one launch of a program forward and back. Each way is only begun by its method, and
/// `proceed` goes along it, so that requests can be answered meanwhile.
class Debugger {
public:
  struct Listener {
    Printer print;
    std::function<void(const Stop&)> stopped;
    std::function<void(bool failed)> ended;
    std::function<void(const Breakpoint&)> moved;
  };

  /// Throws Refusal if the program cannot be run. The last two must outlive it.
  Debugger(LaunchOptions options, Breakpoints& breakpoints, const Listener& listener);
  Debugger(Debugger&&) = delete;

  Debuggee& debuggee() { return debuggee_; }
  bool isRunning() const { return phase_ > Phase::Stopped; }
  const Stop& latestStop() const { return next_; }
  /// Throws Refusal unless it is stopped, as do all the ways from a stop.
  Run& stopped();
  /// A run of the same history, which has not begun.
  std::unique_ptr<Run> replay();

  void start(bool stopsOnEntry, bool stopsAtAll);
  void resume();
  void step(Stride::Kind kind, Grain grain);
  void pause();
  /// For a short while.
  void proceed();

  /// Takes back the latest step that the user has made; or else goes to the step before this.
  void stepBack(Grain grain);
  void reverse();

  /// Call it when they have changed.
  void attachBreakpoints();
  /// The store as it was at the stop before this one, if there is a store and was such a stop.
  const std::optional<besm6::Snapshot>& earlierStore() const { return earlierStore_; }

private:
  enum class Phase : std::uint8_t {
    Ready,
    Ended,
    Stopped,
    Running,
    Searching, ///< For the moment to go back to.
    Returning, ///< To that moment.
  };

  void go(std::optional<Stride> stride, Stop::Reason reason, Grain grain);
  bool stopsAt(const Happening& now);
  void travelTo(Moment moment, Stop stop);
  /// Replays the past on the course, whose observer sets `target_` and `next_`, and then goes
  /// there.
  void search(Run::Course course);
  void replaceRun(Phase phase, Moment end, Run::Course course);
  void arrive();
  void end();

  Breakpoints& breakpoints_;
  const Listener& listener_;
  Debuggee debuggee_;
  Journal journal_;
  std::unique_ptr<Run> run_;
  Phase phase_ = Phase::Ready;
  std::size_t sourcesAttached_ = 0;

  std::optional<Stride> stride_;
  Stop next_{Stop::Reason::Step};
  Moment origin_; ///< Of a search.
  Moment target_;
  /// For a pause that waits for a step: how many more times `proceed` will look for one.
  std::optional<int> patience_;
  /// Where each of the user's latest steps began.
  std::vector<std::pair<Moment, Grain>> trail_;
  std::optional<besm6::Snapshot> store_;
  std::optional<besm6::Snapshot> earlierStore_;
};

} // namespace plener::debug
