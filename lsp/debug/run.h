#pragma once

#include "lsp/debug/coroutine.h"
#include "lsp/debug/debuggee.h"
#include "lsp/debug/journal.h"

#include <atomic>

namespace plener::debug {

enum class Channel : std::uint8_t { Output, Errors, Debugger };
using Printer = std::function<void(Channel, std::string_view)>;

/// One engine on its way through a program. It can only go forward.
class Run : private Watcher {
public:
  enum class State : std::uint8_t { Stopped, Busy, Ended };
  /// Says whether to stop there.
  using Observer = std::function<bool(const Happening&)>;

  struct Course {
    Observer stopsAt;
    /// Earlier events pass at full speed, unobserved.
    std::uint64_t from = 0;
    bool byInstruction = false;
  };

  /// What the latest mismatch or failure has undone, and where that was.
  struct Setback {
    Span place;
    Op op = Op::Backtrack; ///< The instruction that failed, and its form.
    Location location = 0;
    std::vector<UndoLog::Record> undone; ///< The newest few.
    std::size_t count = 0;
    std::uint64_t collections = 0; ///< Until then.
  };

  /// All three must outlive it.
  Run(Debuggee& debuggee, Journal& journal, const Printer& print);
  Run(Run&&) = delete;
  ~Run() override;

  void setCourse(Course course);
  /// Goes on for a short while. If it is then busy, nothing may be asked of its machine.
  State proceed();
  /// Goes on until it stops or ends; gives whether it has stopped.
  bool follow(Course course);
  static Course courseTo(Moment moment);

  Machine& machine() { return engine_->machine(); }
  Debuggee& debuggee() const { return debuggee_; }
  const Happening& now() const { return now_; }
  /// Of those before now; zero if there is none.
  Moment previousStep() const { return previousStep_.moment; }
  Moment latestStep() const { return now_.isStep ? now_.moment : previousStep(); }
  Moment startOfExpression() const { return startOfExpression_; }
  const Setback& setback() const { return setback_; }
  const Diagnostic& error() const { return error_; }
  bool hasFailed() const { return outcome_ != Engine::Outcome::Finished; }
  /// Whether no run has gone further.
  bool isFurthest() const { return now_.moment >= journal_.furthest && playback_.isAtEnd(); }

  /// Does something to the run now, and at this moment of each replay.
  void intervene(std::function<void(Run&)> deed);

  /// The run in which to try the user's expressions, stopped where this one is. Their garbage would
  /// show in the BESM-6's store, and might fill it, so there it is a replay that follows this run.
  Run& forTrials();

  /// Where in Machine::held each of those expressions is, by its text and its place.
  std::map<std::pair<std::string, Location>, std::size_t> expressions;

private:
  /// What says whether a later event is a step.
  struct Footprint {
    Moment moment;
    Event event = Event::Form;
    const Value* frame = nullptr;
    std::uint32_t forks = 0;
    UndoLog::Height undoHeight = 0;
  };

  void on(Event event) override;
  bool isStep(Event event);
  bool isChosenStep(Event event, bool isUsualStep);
  void observe();
  void noteSetback();
  void planAttention();
  void yieldIfHurried();
  void report(const Diagnostic& diagnostic);
  std::optional<std::string> readLine();
  std::unique_ptr<std::ostream> streamFor(Channel channel);

  Debuggee& debuggee_;
  Journal& journal_;
  const Printer& print_;
  bool isOver_ = false;
  bool isFollower_ = false;
  Playback playback_;
  std::unique_ptr<std::ostream> output_ = streamFor(Channel::Output);
  std::unique_ptr<std::ostream> errors_ = streamFor(Channel::Errors);
  std::string_view unread_;
  Host host_;
  std::unique_ptr<Engine> engine_;
  Engine::Outcome outcome_ = Engine::Outcome::Finished;

  Course course_;
  std::uint64_t attentionAt_ = 0;
  std::size_t interventionsDone_ = 0;
  State state_ = State::Stopped;
  std::atomic<bool> isHurried_ = false;
  bool isObserving_ = false;

  Happening now_;
  Footprint previousStep_;
  Moment startOfExpression_;
  bool leavesExpression_ = false; ///< The failure in hand has found no fork.
  Setback setback_;
  Diagnostic error_;
  std::unique_ptr<Run> follower_;
  std::uint64_t refusalsFollowed_ = 0;
  /// Last, since it must unwind while the rest is there.
  Coroutine coroutine_;
};

} // namespace plener::debug
