#include "lsp/debug/evaluation.h"

#include "engine/debug/open_forks.h"
#include "engine/debug/trial.h"
#include "lsp/debug/refusal.h"

#include <variant>

namespace plener::debug {
namespace {

constexpr std::size_t longestLogged = 10'000;

/// Turns the errors of `work` into refusals. It is given what describes one while it can be done.
template <typename Work>
auto refusingErrors(Run& run, const Activation& activation, const Work& work) {
  std::string message;
  const Machine::Inspector describe = [&](RuntimeError& error) {
    message = run.debuggee().notationAt(activation.place).describe(run.machine(), error);
  };
  try {
    return work(describe);
  } catch (RuntimeError& error) {
    if (message.empty())
      describe(error);
    throw Refusal{message};
  }
}

Value attempt(Run& run, std::size_t depth, const std::string& text, bool& undidChanges) {
  Machine& machine = run.machine();
  const Activation activation = activationOf(run, depth);
  return refusingErrors(run, activation, [&](const Machine::Inspector& describe) {
    // A condition is tried many times, so its form is kept, and with it its code.
    const std::pair key(text, activation.point.position().location);
    auto known = run.expressions.find(key);
    if (known == run.expressions.end()) {

      const Value form =
          run.debuggee().notationAt(activation.place).compile(machine, activation, text);
      known = run.expressions.emplace(key, machine.held.size()).first;
      machine.held.push_back(form);
    }
    return tryForm(machine, machine.held[known->second], activation.point, describe, undidChanges);
  });
}

std::string logged(Run& run, const std::string& text) {
  try {
    const Activation top = activationOf(run, 0);
    const Notation& notation = run.debuggee().notationAt(top.place);
    const std::optional<Named> variable = notation.find(run.machine(), top, text, /*asForm=*/false);
    if (variable && !variable->word->isLink())
      return notation.show(run.machine(), *variable->word, longestLogged);
    Run& trials = run.forTrials();
    return notation.show(trials.machine(), inspect(trials, 0, text), longestLogged);
  } catch (const Refusal& refusal) {
    return "<" + refusal.message + ">";
  }
}

} // namespace

std::vector<Activation> stackOf(Run& run, std::size_t most) {
  const Happening& now = run.now();
  return activationsAt(run.machine().runtime, now.resumes() ? originOfFork(now.point) : now.point,
                       most);
}

Activation activationOf(Run& run, std::size_t depth) {
  const std::vector<Activation> stack = stackOf(run, depth + 1);
  if (stack.size() <= depth)
    throw Refusal{"there is no such frame"};
  return stack.back();
}

Value inspect(Run& run, std::size_t depth, const std::string& text) {
  bool undidChanges = false;
  try {
    return attempt(run, depth, text, undidChanges);
  } catch (const WouldChangeRun& change) {
    const bool isKnown =
        run.debuggee().notationAt(activationOf(run, depth).place).hasPlenersBuiltins();
    throw Refusal{(isKnown ? change.cause : "this") +
                  " would change the run, which only the console may do"};
  }
}

std::optional<Value> inspectIfPure(Run& run, std::size_t depth, const std::string& text) {
  bool undidChanges = false;
  try {
    const Value value = attempt(run, depth, text, undidChanges);
    return undidChanges ? std::nullopt : std::optional(value);
  } catch (const WouldChangeRun&) {
    return std::nullopt;
  } catch (const Refusal&) {
    if (!undidChanges) // An error keeps the effects before it, as in a program.
      throw;
    return std::nullopt;
  }
}

Value execute(Run& run, std::size_t depth, const std::string& text) {
  if (!run.isFurthest())
    throw Refusal{"this would change the run, which has already been further: go forward to its "
                  "latest step, or restart"};
  const auto outcome = std::make_shared<std::variant<Value, Refusal>>();
  run.intervene([=](Run& replay) {
    Machine& machine = replay.machine();
    try {
      const Activation activation = activationOf(replay, depth);
      *outcome = refusingErrors(replay, activation, [&](const Machine::Inspector& describe) {
        const Value form =
            replay.debuggee().notationAt(activation.place).compile(machine, activation, text);
        return doForm(machine, form, activation.point, describe);
      });
    } catch (const Refusal& refusal) {
      *outcome = refusal;
    }
  });
  if (const Refusal* refusal = std::get_if<Refusal>(outcome.get()))
    throw *refusal;
  return std::get<Value>(*outcome);
}

std::string interpolate(Run& run, std::string_view message) {
  std::string text;
  while (!message.empty()) {
    const std::size_t end = message.front() == '{' ? message.find('}') : std::string_view::npos;
    if (end != std::string_view::npos) {
      text += logged(run, std::string(message.substr(1, end - 1)));
      message.remove_prefix(end + 1);
      continue;
    }
    if (message.starts_with("\\{") || message.starts_with("\\}"))
      message.remove_prefix(1);
    text += message.front();
    message.remove_prefix(1);
  }
  return text;
}

} // namespace plener::debug
