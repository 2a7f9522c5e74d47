#include "lsp/debug/debugger.h"

#include "lsp/debug/narration.h"
#include "lsp/debug/refusal.h"

namespace plener::debug {
namespace {

constexpr int slicesBeforeGivingUp = 10;

Stop stopFor(Trigger trigger) {
  switch (trigger.kind) {
  case Trigger::Kind::Place: return {Stop::Reason::Breakpoint, std::move(trigger.breakpoints)};
  case Trigger::Kind::Procedure: return {Stop::Reason::Procedure, std::move(trigger.breakpoints)};
  default: return {Stop::Reason::Trap};
  }
}

} // namespace

Debugger::Debugger(LaunchOptions options, Breakpoints& breakpoints, const Listener& listener)
    : breakpoints_(breakpoints), listener_(listener), debuggee_(std::move(options)),
      run_(replay()) {
  listener.print(Channel::Errors, debuggee_.warnings());
  breakpoints.rewind({});
  breakpoints.forgetLogs();
  attachBreakpoints();
}

Run& Debugger::stopped() {
  if (phase_ != Phase::Stopped)
    throw Refusal{phase_ == Phase::Ended ? "the program has ended" : "the program is not stopped"};
  return *run_;
}

std::unique_ptr<Run> Debugger::replay() {
  return std::make_unique<Run>(debuggee_, journal_, listener_.print);
}

void Debugger::attachBreakpoints() {
  sourcesAttached_ = debuggee_.sources().size();
  for (const Breakpoint* each : breakpoints_.attach(debuggee_))
    listener_.moved(*each);
}

void Debugger::start(bool stopsOnEntry, bool stopsAtAll) {
  go(stopsOnEntry ? std::optional(Stride::toAnyStep(run_->machine())) : std::nullopt,
     Stop::Reason::Entry, Grain::Form);
  if (!stopsAtAll)
    run_->setCourse({.stopsAt = {}, .from = UINT64_MAX});
}

void Debugger::resume() {
  stopped();
  trail_.clear();
  go(std::nullopt, Stop::Reason::Step, Grain::Form);
}

void Debugger::step(Stride::Kind kind, Grain grain) {
  trail_.emplace_back(stopped().now().moment, grain);
  go(Stride(kind, grain, *run_), Stop::Reason::Step, grain);
}

void Debugger::pause() {
  if (phase_ == Phase::Searching)
    return travelTo(origin_, {Stop::Reason::Pause});
  if (phase_ != Phase::Running)
    return;
  trail_.clear();
  go(Stride::toAnyStep(run_->machine()), Stop::Reason::Pause, Grain::Form);
  patience_ = slicesBeforeGivingUp;
}

void Debugger::go(std::optional<Stride> stride, Stop::Reason reason, Grain grain) {
  stride_ = stride;
  next_ = {reason};
  patience_.reset();
  phase_ = Phase::Running;
  run_->setCourse({.stopsAt = [this](const Happening& now) { return stopsAt(now); },
                   .byInstruction = grain == Grain::Instruction});
}

bool Debugger::stopsAt(const Happening& now) {
  if (sourcesAttached_ != debuggee_.sources().size())
    attachBreakpoints();
  const bool hasArrived = stride_ && stride_->endsAt(now);
  std::optional<Trigger> trigger = breakpoints_.check(*run_, now);
  if (trigger && (!hasArrived || trigger->kind == Trigger::Kind::Trap))
    next_ = stopFor(std::move(*trigger));
  return hasArrived || trigger;
}

void Debugger::proceed() {
  switch (run_->proceed()) {
  case Run::State::Stopped: return phase_ == Phase::Searching ? travelTo(target_, next_) : arrive();
  case Run::State::Ended: return end();
  case Run::State::Busy:
    // It is in a library, maybe for ever. The last step before that is the nearest there is.
    if (patience_ && --*patience_ <= 0 && run_->latestStep() != Moment())
      travelTo(run_->latestStep(), {Stop::Reason::Pause});
  }
}

void Debugger::stepBack(Grain grain) {
  const Moment now = stopped().now().moment;
  if (!trail_.empty() && trail_.back().second != grain)
    trail_.clear();
  if (!trail_.empty()) {
    travelTo(trail_.back().first, {Stop::Reason::Step});
    trail_.pop_back();
  } else if (grain == Grain::Instruction) {
    search({[this](const Happening& past) {
              if (past.moment < origin_ && past.isInstruction())
                std::tie(target_, next_) = std::pair(past.moment, Stop{Stop::Reason::Step});
              return past.moment >= origin_;
            },
            run_->previousStep().event, /*byInstruction=*/true});
  } else if (run_->previousStep() != Moment()) {
    travelTo(run_->previousStep(), {Stop::Reason::Step});
  } else {
    travelTo(now, {Stop::Reason::Entry});
  }
}

void Debugger::reverse() {
  trail_.clear();
  search({[this](const Happening& past) {
    if (past.moment.event >= origin_.event)
      return true;
    if (std::optional<Trigger> trigger = breakpoints_.recall(*run_, past))
      std::tie(target_, next_) = std::pair(past.moment, stopFor(std::move(*trigger)));
    else if (target_ == origin_ && past.isStep)
      target_ = past.moment;
    return false;
  }});
}

void Debugger::search(Run::Course course) {
  origin_ = target_ = stopped().now().moment;
  next_ = {Stop::Reason::Entry};
  replaceRun(Phase::Searching, origin_, std::move(course));
}

void Debugger::travelTo(Moment moment, Stop stop) {
  next_ = std::move(stop);
  replaceRun(Phase::Returning, moment, Run::courseTo(moment));
}

void Debugger::replaceRun(Phase phase, Moment end, Run::Course course) {
  phase_ = phase;
  stride_.reset();
  patience_.reset();
  run_.reset(); // Before the next, so that only one is in memory.
  run_ = replay();
  run_->setCourse(std::move(course));
  breakpoints_.rewind(end);
}

void Debugger::arrive() {
  phase_ = Phase::Stopped;
  next_.description = narrate(*run_);
  if (const auto& store = stopped().machine().store)
    earlierStore_ = std::exchange(store_, store->snapshot());
  listener_.stopped(next_);
}

void Debugger::end() {
  const bool failed = run_->hasFailed();
  phase_ = Phase::Ended;
  stride_.reset();
  run_.reset();
  journal_ = {}; // This closes the program's files.
  listener_.ended(failed);
}

} // namespace plener::debug
