#include "lsp/debug/narration.h"

#include "engine/debug/disassembly.h"
#include "lsp/debug/evaluation.h"
#include "lsp/debug/speaker.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::debug {
namespace {

class Narrator {
public:
  Narrator(Run& run, const Activation& top)
      : run_(run), machine_(run.machine()), now_(run.now()), top_(top), say_(run, top.place) {}

  std::string tell() const {
    if (const std::optional<std::string> own = say_.notation().narrate(run_))
      return *own + (now_.resumes() ? undone() : "");
    switch (now_.event) {
    case Event::Form: return "evaluating " + text();
    case Event::Match:
      return isSegment() ? "the segment " + text() + " tries " + subject()
                         : "matching " + text() + " with " + subject();
    case Event::Assigned:
    case Event::Matched:
      return (isSegment() ? "the segment " + text() + " tries " + subject() + ": " : "") +
             binding();
    case Event::Skips: return "matching the segment " + text() + " with the start of " + subject();
    case Event::Undone: return "mismatch" + undone();
    case Event::Returned: return say_.form(now_.point) + " gives " + subject();
    case Event::TheoremTried: return "trying the theorem " + say_.procedure(top_);
    case Event::TheoremEntered: return "the theorem " + say_.procedure(top_) + " matches";
    case Event::Asserted: return "asserted " + subject();
    case Event::Erased: return "erased " + subject();
    case Event::Failing: return failure() + (now_.isStep ? ", and no fork is left" : "");
    case Event::Resumed: return failure() + ": " + retry() + undone();
    case Event::Backtracked: return "mismatch: " + retry() + undone();
    case Event::Error: return run_.error().message;
    default: return std::string("at the instruction ").append(nameOf(now_.point.pc->op));
    }
  }

private:
  std::string text() const { return run_.debuggee().excerpt(top_.place); }
  std::string subject() const { return say_.value(now_.subject()); }
  Value written() const { return machine_.runtime.heap[now_.point.position().location]; }
  bool isSegment() const { return isSegmented(written()); }

  std::string binding() const {
    const auto name = written().isReference() ? say_.notation().nameOf(machine_, written().symbol())
                                              : std::nullopt;
    return name.value_or(text()) + " = " + subject();
  }

  std::string failure() const {
    const Span place = run_.setback().place;
    std::string told =
        "failure of " + run_.debuggee().excerpt(place) + " at " + run_.debuggee().position(place);
    return machine_.message.isNil() ? told
                                    : told + " with the message " + say_.value(machine_.message);
  }

  std::string retry() const {
    const OpenFork fork = resumedFork(machine_);
    const auto next = fork.left.empty() ? std::nullopt : say_.alternative(fork, fork.left.front());
    return "back to " + say_.form(top_.point) + (next ? ", which tries " + *next : "");
  }

  std::string undone() const {
    const Run::Setback& setback = run_.setback();
    if (setback.count == 0)
      return "";
    const UndoReader reader(machine_);
    std::vector<std::string> names;
    // These records are no roots, so after a collection only those of variables mean anything.
    const bool areFresh = setback.collections == machine_.statistics.collections;
    for (const UndoLog::Record& record : setback.undone) {
      auto name = areFresh || record.isOfSlot() ? say_.subject(reader.read(record)) : std::nullopt;
      if (name && !llvm::is_contained(names, *name))
        names.push_back(std::move(*name));
    }
    if (setback.count > setback.undone.size())
      names.emplace_back("and earlier changes");
    return names.empty() ? "" : "; undone: " + llvm::join(names, ", ");
  }

  Run& run_;
  Machine& machine_;
  const Happening& now_;
  Activation top_;
  Speaker say_;
};

} // namespace

std::string narrate(Run& run) {
  const std::vector<Activation> top = stackOf(run, 1);
  return top.empty() ? "" : Narrator(run, top[0]).tell();
}

} // namespace plener::debug
