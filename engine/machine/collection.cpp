// A collection, from the machine's side: what its roots are, and what else is tidied with the heap.

#include "engine/besm6/store.h"
#include "engine/machine/machine.h"
#include "engine/tabling/tabling.h"
#include "engine/values/collector.h"

namespace plener {
namespace {

/// What the stacks refer to outside the heap.
struct StackReferences {
  std::vector<Value*> marks;
  std::vector<AssertionId> assertions;

  void scan(std::span<Value> words) {
    for (Value& word : words) {
      if (word.is(Value::Tag::Code))
        Unit::fromHandle(word)->reached = true;
      else if (word.is(Value::Tag::Mark))
        marks.push_back(&word);
      else if (word.is(Value::InternalKind::Assertion))
        assertions.push_back(word.address());
    }
  }
};

/// A mark in a dead register may be higher than the log now is.
UndoLog::Height heightOf(Value mark, std::size_t logHeight) {
  return std::min(mark.address(), static_cast<UndoLog::Height>(logHeight));
}

} // namespace

void Machine::visitRoots(Collector& collector, std::span<Value> frames) {
  collector.visit(frames);
  collector.visit(forks.savedWords());
  for (Forks::Fork& fork : forks.all())
    collector.visit(fork.name);
  collector.visit(message);
  collector.visit(lastError);
  collector.visit(held);
  log.visitRoots(collector);
  tabling->visitRoots(collector);
  runtime.globals.visitRoots(collector);
  runtime.code.visitRoots(collector);
  runtime.database.visitRoots(collector);
}

void Machine::collect() {
  ++statistics.collections;
  if (store)
    store->beforeCollection();
  const std::span<Value> frames = liveStack();
  Value* top = frames.data() + frames.size();
  StackReferences references;
  references.scan(frames);
  references.scan(forks.savedWords());
  references.scan(tabling->capturedWords());
  // A slot that is declared anew may have held the head of a dead frame, which an undo puts back.
  for (const UndoLog::Record& record : log.records())
    if (record.old.is(Value::Tag::Code))
      Unit::fromHandle(record.old)->reached = true;

  const auto moveHeights = [&](const std::vector<UndoLog::Height>& heights) {
    for (Value* mark : references.marks)
      *mark = mark->withAddress(heights[heightOf(*mark, heights.size() - 1)]);
    for (Forks::Fork& fork : forks.all())
      fork.undoHeight = heights[fork.undoHeight];
  };
  std::vector<UndoLog::Height> boundaries;
  for (const Value* mark : references.marks)
    boundaries.push_back(heightOf(*mark, log.height()));
  for (const Forks::Fork& fork : forks.all())
    boundaries.push_back(fork.undoHeight);
  moveHeights(log.condense(boundaries, top));

  log.listAssertions(references.assertions);
  runtime.database.sweep(std::move(references.assertions));
  driver_->reached = evaluator_->reached = true;
  tabling->sweep();
  runtime.code.sweep();
  runtime.frozen.forget();

  std::vector<Value> fixedRoots;
  Collector collector(runtime.heap, store ? &fixedRoots : nullptr);
  visitRoots(collector, frames);
  moveHeights(log.dropDeadLinks(collector));
  collector.compact();
  visitRoots(collector, frames);
  log.moveLinks(collector);
  if (store)
    store->afterCollection(std::move(fixedRoots));

  runtime.budget.settle(runtime.heap.trim() + stack.trim(top, runtime.code.largestFrame()) +
                        log.trim() + forks.trim() + runtime.symbols.bytes() +
                        runtime.literals.bytes() + runtime.globals.bytes() + runtime.code.bytes() +
                        runtime.database.trim() + tabling->trim());
}

} // namespace plener
