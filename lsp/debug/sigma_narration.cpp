// What a stop in a specification is, in the terms of Σ+.

#include "engine/machine/scope.h"
#include "engine/values/lists.h"
#include "lsp/debug/evaluation.h"
#include "lsp/debug/sigma_notation.h"
#include "lsp/debug/speaker.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::debug {
namespace {

class SigmaNarrator {
public:
  explicit SigmaNarrator(Run& run)
      : run_(run), machine_(run.machine()), runtime_(machine_.runtime), top_(activationOf(run, 0)),
        say_(run, top_.place) {}

  std::string form() const {
    if (text(top_.place) != ".")
      return (isStatement(top_.place) ? "running " : "trying ") + text(top_.place);
    std::vector<std::string> values;
    const Value step = runtime_.heap[run_.now().point.position().location];
    for (const Value each :
         lists::Elements(runtime_.heap, runtime_.literals.elements(step)[1].value))
      if (const Value* slot = scope::peek(runtime_.heap, top_.point, each.symbol()))
        values.push_back(say_.value(*slot));
    const std::string name = top_.procedure() == noSymbol ? "query" : say_.procedure(top_);
    if (name == "query")
      return values.empty() ? "the query holds"
                            : "the query has the row " + llvm::join(values, ", ");
    return name + (values.empty() ? "" : "(" + llvm::join(values, ", ") + ")") + " holds";
  }

  std::string setback() const {
    const Run::Setback& setback = run_.setback();
    const std::string literal = text(setback.place);
    const Value form = runtime_.heap[setback.location];
    if (setback.op == Op::AddAnswer || isCall(form, "#ALL") || isCall(form, "FIND"))
      return "looking for more";
    if (setback.op == Op::OpenTable)
      return literal + " waits for answers that are still being found";
    if (setback.op == Op::Complete || setback.op == Op::NextAnswer)
      return literal + " has no more answers";
    if (isCall(form, "AMONG"))
      return literal + " has no more values";
    if (isCall(form, "SEARCH"))
      return literal + " has no more rows";
    if (isCall(form, "UNFALSE") &&
        isCall(runtime_.literals.elements(form).back().value, "SIGMA:IS-NEW"))
      return literal + " has given nothing new";
    return literal + " is false";
  }

  std::string retry() const {
    const OpenFork fork = resumedFork(machine_);
    const std::string place = text(top_.place);
    const std::optional<std::string> next =
        fork.left.empty() ? std::nullopt : say_.alternative(fork, fork.left.front());
    if (isNegation(fork))
      return "so " + place + " holds";
    if (machine_.point.pc->op == Op::Complete)
      return "back to " + place + ", whose formula has been searched through";
    if (fork.kind == OpenFork::Kind::Ending && machine_.point.pc->op == Op::NextAnswer)
      return "back to " + place + " for any answer that it has not had";
    if (fork.kind == OpenFork::Kind::Ending && isStatement(top_.place))
      return "the query has no other row";
    if (fork.kind == OpenFork::Kind::Ending)
      return "back to " + place + ", which has nothing left to try";
    if (!fork.made.frame.unit().hasSteps)
      return "back to " + place + " for its next value";
    const std::string noun = fork.kind == OpenFork::Kind::Assertions ? "row"
                             : fork.kind == OpenFork::Kind::Answers  ? "answer"
                             : fork.kind == OpenFork::Kind::Forms    ? "branch"
                                                                     : "value";
    return "back to " + place +
           (next ? " for its next " + noun + ", " + *next : ", which has no " + noun + " left");
  }

private:
  std::string text(Span span) const { return run_.debuggee().excerpt(span); }
  bool isStatement(Span span) const {
    return run_.debuggee().files().file(span.file).text()[span.end - 1] == '.';
  }

  bool isCall(Value form, std::string_view name) const {
    if (!form.isList(Bracket::Square) || form.length() == 0)
      return false;
    const Value head = lists::first(runtime_.heap, form);
    return head.isIdentifier() && runtime_.symbols.spelling(head.symbol()) == name;
  }

  bool isNegation(const OpenFork& fork) const {
    const Enclosing call = Enclosing::nearestCall(fork.made);
    return fork.made.frame.unit().hasSteps && call && isCall(call->form.value, "IF");
  }

  Run& run_;
  Machine& machine_;
  Runtime& runtime_;
  Activation top_;
  Speaker say_;
};

} // namespace

std::optional<std::string> SigmaNotation::narrate(Run& run) const {
  const SigmaNarrator tell(run);
  switch (run.now().event) {
  case Event::Form: return tell.form();
  case Event::Failing: return tell.setback();
  case Event::Resumed:
  case Event::Backtracked: return tell.setback() + ": " + tell.retry();
  default: return std::nullopt;
  }
}

} // namespace plener::debug
