#include "lsp/debug/run.h"

#include "engine/besm6/store.h"
#include "engine/debug/open_forks.h"
#include "lang/source/render.h"
#include "lsp/debug/refusal.h"

#include <ostream>

namespace plener::debug {
namespace {

/// How long a request may have to wait for a program that is running.
constexpr std::chrono::milliseconds slice{20};
constexpr std::size_t mostUndoneNamed = 32;

} // namespace

Run::Run(Debuggee& debuggee, Journal& journal, const Printer& print)
    : debuggee_(debuggee), journal_(journal), print_(print),
      playback_(journal, [this] { return isOver_ || (isFollower_ && playback_.isAtEnd()); }),
      unread_(debuggee.input()), host_{debuggee.files(),
                                       *output_,
                                       *errors_,
                                       [this](const Diagnostic& diagnostic) { report(diagnostic); },
                                       [this](bool /*starts*/) { return readLine(); },
                                       [this](std::string_view name, Span place) {
                                         return playback_.ask(
                                             [&] { return debuggee_.load(name, place); });
                                       },
                                       liveTranslators(),
                                       [this] { yieldIfHurried(); },
                                       &playback_},
      engine_(std::make_unique<Engine>(debuggee.options().engine, host_)),
      coroutine_([this] { outcome_ = engine_->run(debuggee_.program()); }) {
  machine().watcher = this;
}

Run::~Run() {
  // What unwinds may swallow an exception, so the run is stopped in every way there is.
  isOver_ = true;
  attentionAt_ = 0;
  engine_->interrupt();
}

void Run::setCourse(Course course) {
  course_ = std::move(course);
  planAttention();
}

Run::State Run::proceed() {
  isHurried_ = false;
  state_ = State::Busy;
  coroutine_.resume(slice, [this] {
    isHurried_ = true;
    engine_->askProgress();
  });
  isHurried_ = false;
  journal_.furthest = std::max(journal_.furthest, now_.moment);
  return coroutine_.hasEnded() ? State::Ended : state_;
}

bool Run::follow(Course course) {
  setCourse(std::move(course));
  State state = State::Busy;
  while (state == State::Busy)
    state = proceed();
  return state == State::Stopped;
}

Run::Course Run::courseTo(Moment moment) {
  // The event before may be the first of a pair.
  return {[moment](const Happening& now) { return now.moment >= moment; },
          std::max<std::uint64_t>(moment.event, 1) - 1, moment.instruction != 0};
}

Run& Run::forTrials() {
  const auto& store = machine().store;
  if (!store)
    return *this;
  const auto catchesUp = [this] {
    return follower_->now_.moment == now_.moment || follower_->follow(courseTo(now_.moment));
  };
  // Only a full store can part the two, and then a new follower is needed.
  if (follower_ && store->refusals() == refusalsFollowed_ && catchesUp() &&
      follower_->machine().store->refusals() == refusalsFollowed_)
    return *follower_;
  follower_ = std::make_unique<Run>(debuggee_, journal_, print_);
  follower_->isFollower_ = true;
  refusalsFollowed_ = store->refusals();
  if (!catchesUp())
    throw Refusal{"the run cannot be replayed to this point"};
  return *follower_;
}

void Run::intervene(std::function<void(Run&)> deed) {
  follower_.reset();
  expressions.clear(); // The deed may change what they mean.
  journal_.interventions.emplace_back(now_.moment, std::move(deed));
  journal_.interventions[interventionsDone_++].second(*this);
}

void Run::on(Event event) {
  Machine& running = machine();
  if (running.isEvaluating()) // A translator is expanding a macro.
    return;
  if (now_.isStep)
    previousStep_.moment = now_.moment;
  now_.moment = event == Event::Instruction ? Moment{now_.moment.event, now_.moment.instruction + 1}
                                            : Moment{now_.moment.event + 1};
  now_.isStep = isStep(event);
  if (debuggee_.choosesSteps() && (now_.isStep || event == Event::Backtracked))
    now_.isStep = isChosenStep(event, now_.isStep);
  if (now_.isStep)
    previousStep_ = {previousStep_.moment, event, running.point.frame.header(),
                     running.forks.count(), running.log.height()};
  if (now_.moment.event >= attentionAt_) {
    now_.event = event;
    now_.point = running.point;
    observe();
  }
}

bool Run::isStep(Event event) {
  const Machine& running = machine();
  const Frame frame = running.point.frame;
  switch (event) {
  case Event::Form:
  case Event::Match:
  case Event::Assigned:
  case Event::TheoremEntered:
  case Event::Skips:
  case Event::Undone:
  case Event::Error: return true;
  case Event::TheoremTried: return frame.unit().hasSteps;
  case Event::Returned: return previousStep_.frame > frame.header();
  case Event::Matched: return running.log.height() != previousStep_.undoHeight;
  case Event::Forked:
    if (running.forks.count() == 1)
      startOfExpression_ = now_.moment;
    return false;
  case Event::Failing:
    leavesExpression_ = !isProgramsOwn(running.forks.all().back());
    return leavesExpression_ && writtenPlace(running.runtime.literals, running.point).known();
  case Event::Resumed:
    // What a library tries and gives up between two steps is its own affair.
    return !leavesExpression_ &&
           (frame.unit().hasSteps || running.forks.count() < previousStep_.forks);
  case Event::Backtracked:
    return frame.unit().hasSteps &&
           (running.point.pc->op == Op::Search ? previousStep_.event != Event::Form
                                               : previousStep_.event == Event::TheoremTried);
  default: return false;
  }
}

bool Run::isChosenStep(Event event, bool isUsualStep) {
  const Machine& running = machine();
  const Span place = writtenPlace(running.runtime.literals, running.point);
  const Notation& notation = debuggee_.notationAt(place);
  if (!notation.choosesSteps() || event == Event::Failing || event == Event::Error)
    return isUsualStep;
  if (event == Event::Resumed || event == Event::Backtracked)
    return running.forks.count() < previousStep_.forks;
  return event == Event::Form && notation.isStep(place);
}

void Run::observe() {
  if (isOver_)
    throw Coroutine::Abandoned{};
  if (now_.event == Event::Undoing || now_.event == Event::Failing ||
      now_.event == Event::Backtracking)
    noteSetback();
  isObserving_ = true;
  const auto& interventions = journal_.interventions;
  while (interventionsDone_ < interventions.size() &&
         interventions[interventionsDone_].first <= now_.moment)
    interventions[interventionsDone_++].second(*this);
  planAttention();
  const bool stops = now_.moment.event >= course_.from && course_.stopsAt(now_);
  isObserving_ = false;
  if (stops) {
    state_ = State::Stopped;
    coroutine_.yield();
  } else {
    yieldIfHurried();
  }
}

void Run::noteSetback() {
  const Machine& running = machine();
  const UndoLog::Height height = now_.event == Event::Undoing
                                     ? now_.subject().address()
                                     : running.forks.all().back().undoHeight;
  const auto records = running.log.records().subspan(std::min(height, running.log.height()));
  const auto newest = records.last(std::min(records.size(), mostUndoneNamed));
  setback_.place = writtenPlace(running.runtime.literals, now_.point);
  setback_.op = now_.point.pc->op;
  setback_.location = now_.point.position().location;
  setback_.undone.assign(newest.begin(), newest.end());
  setback_.count = records.size();
  setback_.collections = running.statistics.collections;
}

void Run::planAttention() {
  const bool intervenes = interventionsDone_ < journal_.interventions.size();
  const Moment next =
      intervenes ? journal_.interventions[interventionsDone_].first : Moment{UINT64_MAX};
  attentionAt_ = std::min(course_.from, next.event);
  machine().dispatch.setAnnouncing((course_.byInstruction && now_.moment.event >= course_.from) ||
                                   (next.event == now_.moment.event && next.instruction != 0));
}

/// But not within the observer, whose breakpoints a request may then change.
void Run::yieldIfHurried() {
  if (isHurried_.load(std::memory_order_relaxed) && !isObserving_)
    coroutine_.yield();
}

void Run::report(const Diagnostic& diagnostic) {
  *errors_ << renderText(diagnostic, debuggee_.files(), /*colour=*/false);
  if (diagnostic.severity == Severity::Error &&
      writtenPlace(machine().runtime.literals, machine().point).known()) {
    error_ = diagnostic;
    on(Event::Error);
  }
}

std::optional<std::string> Run::readLine() {
  if (unread_.empty())
    return std::nullopt;
  std::string line(unread_.substr(0, std::min(unread_.find('\n'), unread_.size() - 1) + 1));
  unread_.remove_prefix(line.size());
  return line;
}

std::unique_ptr<std::ostream> Run::streamFor(Channel channel) {
  return playback_.streamTo([this, channel](std::string_view text) {
    print_(channel, text);
    yieldIfHurried(); // One value may print for ever.
    return true;
  });
}

} // namespace plener::debug
