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

Run& Debugger::settled() {
  if (stopped().isDisturbed && run_->machine().store && !replaceRun(run_->now().moment))
    end();
  return stopped();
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
  settled();
  trail_.clear();
  go(std::nullopt, Stop::Reason::Step, Grain::Form);
}

void Debugger::step(Stride::Kind kind, Grain grain) {
  trail_.emplace_back(settled().now().moment, grain);
  go(Stride(kind, grain, *run_), Stop::Reason::Step, grain);
}

void Debugger::pause() {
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
  case Run::State::Stopped: return arrive();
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
  Moment before;
  if (!trail_.empty()) {
    before = trail_.back().first;
    trail_.pop_back();
  } else {
    before = grain == Grain::Form ? run_->previousStep() : previousInstruction();
  }
  travelTo(before != Moment() ? before : now,
           {before != Moment() ? Stop::Reason::Step : Stop::Reason::Entry});
}

Moment Debugger::previousInstruction() {
  const Moment end = run_->now().moment;
  Moment last;
  replay()->follow({[&](const Happening& now) {
                      if (now.moment < end && now.isInstruction())
                        last = now.moment;
                      return now.moment >= end;
                    },
                    run_->previousStep().event, /*byInstruction=*/true});
  return last;
}

void Debugger::reverse() {
  const Moment end = stopped().now().moment;
  trail_.clear();
  std::optional<Moment> last;
  Stop stop{Stop::Reason::Entry};
  breakpoints_.rewind(end);
  const std::unique_ptr<Run> search = replay();
  search->follow({[&](const Happening& now) {
    if (now.moment.event >= end.event)
      return true;
    if (std::optional<Trigger> trigger = breakpoints_.recall(*search, now)) {
      last = now.moment;
      stop = stopFor(std::move(*trigger));
    } else if (!last && now.isStep) {
      last = now.moment;
    }
    return false;
  }});
  travelTo(last.value_or(end), std::move(stop));
}

void Debugger::travelTo(Moment moment, Stop stop) {
  next_ = std::move(stop);
  if (replaceRun(moment))
    arrive();
  else
    end();
}

/// False if the program ends before that moment, which only a want of memory should bring about.
bool Debugger::replaceRun(Moment moment) {
  stride_.reset();
  run_.reset(); // Before the next, so that only one is in memory.
  run_ = replay();
  breakpoints_.rewind(moment);
  return run_->goTo(moment);
}

void Debugger::arrive() {
  phase_ = Phase::Stopped;
  next_.description = narrate(*run_);
  if (const auto& store = settled().machine().store)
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
