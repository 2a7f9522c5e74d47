#include "lsp/debug/question.h"

#include "lsp/debug/evaluation.h"
#include "lsp/debug/refusal.h"
#include "lsp/debug/value_items.h"

namespace plener::debug {
namespace {

constexpr std::size_t longestWhole = 100'000;

} // namespace

std::optional<Item> answer(Run& run, const Question& question) {
  Machine& machine = run.machine();
  const Activation activation = activationOf(run, question.depth);
  const Notation& notation = run.debuggee().notationAt(activation.place);
  const std::size_t mostBytes = question.wantsWhole ? longestWhole : longestRow;
  const bool isConsole = question.asker == Question::Asker::Console;
  if (const std::optional<Named> variable =
          notation.find(machine, activation, question.text, isConsole))
    return variableItem(run, notation, *variable, mostBytes);
  if (question.asker == Question::Asker::Hover &&
      question.text.find_first_of("([< ") == std::string::npos)
    throw Refusal{"there is no variable or constant " + question.text + " here"};
  Run& trials = run.forTrials();
  const std::optional<Value> value = isConsole
                                         ? inspectIfPure(trials, question.depth, question.text)
                                         : inspect(trials, question.depth, question.text);
  if (!value)
    return std::nullopt;
  return valueItem(trials.machine(), notation, question.text, *value, mostBytes).withoutAddresses();
}

Item carryOut(Run& run, const Question& question) {
  const Notation& notation = run.debuggee().notationAt(activationOf(run, question.depth).place);
  const Value value = execute(run, question.depth, question.text);
  return {question.text, notation.show(run.machine(), value, longestWhole)};
}

} // namespace plener::debug
