#include "engine/engine.h"

#include "engine/besm6/admission.h"
#include "engine/besm6/store.h"
#include "engine/builtins/internal.h"
#include "engine/machine/error_report.h"

#include <llvm/Support/SaveAndRestore.h>
#include <ostream>

namespace plener {
namespace {

/// Where the system limits address space, the engine's own limit comes down to fit.
std::unique_ptr<Machine> makeMachine(const EngineOptions& options, Host& host) {
  for (std::size_t limit = options.memoryLimit;; limit /= 2) {
    try {
      return std::make_unique<Machine>(options, limit, host);
    } catch (const std::bad_alloc&) {
      if (limit <= EngineOptions::leastMemory)
        throw;
    }
  }
}

/// So that `--echo all` does not show a translation's first form.
bool turnsEchoOff(const Node& form) {
  return !form.span.known() && !form.items.empty() && form.items[0].isIdentifier("ECHO");
}

} // namespace

Engine::Engine(const EngineOptions& options, Host& host)
    : machine_(makeMachine(options, host)), echo_(options.echo) {}

Engine::~Engine() = default;

Engine::Outcome Engine::run(Program program) {
  const llvm::SaveAndRestore echoing(machine_->echoes,
                                     program.forms.empty() || !turnsEchoOff(program.forms[0]));
  return guard([&] {
    Diagnostics refusals;
    if (machine_->store)
      besm6::admit(program, *machine_, refusals);
    for (const Diagnostic& each : refusals)
      machine_->host.report(each);
    if (!refusals.empty())
      return Outcome::Error;
    const Files::DeckId deck = addDeck(*machine_, std::move(program), {});
    machine_->files.setMainDeck(deck);
    while (const auto location = machine_->files.nextProgramText(deck))
      runTopLevel(*location);
    return Outcome::Finished;
  });
}

Engine::Outcome Engine::runTyped() {
  return guard([&] {
    Diagnostics diagnostics;
    const auto location = machine_->files.nextTyped(diagnostics);
    for (const Diagnostic& each : diagnostics)
      machine_->host.report(each);
    if (!location)
      return diagnostics.empty() ? Outcome::EndOfInput : Outcome::Error;
    runTopLevel(*location);
    return Outcome::Finished;
  });
}

void Engine::runTopLevel(std::uint32_t location) {
  Machine& machine = *machine_;
  current_ = machine.runtime.literals.span(location);
  if (echo_ == Echo::All && machine.echoes)
    machine.files.echo("", machine.runtime.heap[location]);
  const Machine::Ending ending = machine.run(location);
  machine.point = {};
  if (echo_ != Echo::None && machine.echoes)
    machine.files.echo(ending.failed ? std::string(failureMarker) + " " : "", ending.value);
  else if (ending.failed)
    machine.host.report(describeFailure(machine.runtime, location, ending.value));
}

/// Turns whatever breaks off the work into an outcome, and leaves the engine fit to go on.
Engine::Outcome Engine::guard(const std::function<Outcome()>& work) {
  Machine& machine = *machine_;
  Outcome outcome = Outcome::Error;
  current_ = {};
  bool runsCleanups = false;
  const auto report = [&](const RuntimeError& error) {
    machine.host.output.flush();
    machine.host.report(describeError(machine, error, current_));
  };
  try {
    outcome = work();
    machine.files.flush();
    return outcome;
  } catch (const RuntimeError& error) {
    outcome = Outcome::Error;
    runsCleanups = allowsCleanups(error.kind);
    report(error);
  } catch (const std::bad_alloc&) {
    machine.point = {}; // It need not be exact.
    machine.host.report({Severity::Error, "limit", current_, "the system has run out of memory"});
  } catch (const Interrupted&) {
    outcome = Outcome::Interrupted;
  }
  machine.files.discardTyped();
  machine.abandon(runsCleanups, report);
  return outcome;
}

void Engine::interrupt() {
  machine_->interrupt();
}

void Engine::askProgress() {
  machine_->askProgress();
}

Statistics Engine::statistics() const {
  Statistics statistics = machine_->statistics;
  statistics.assertions = machine_->runtime.database.size();
  statistics.peakBytes = machine_->runtime.budget.peak();
  if (machine_->store)
    statistics.store = machine_->store->use();
  return statistics;
}

std::vector<std::string> Engine::names() const {
  std::vector<std::string> names;
  for (const auto& global : machine_->runtime.globals.all())
    if (global->isProcedure() || global->constant != Value::unassigned())
      names.emplace_back(machine_->runtime.symbols.spelling(global->name));
  return names;
}

} // namespace plener
