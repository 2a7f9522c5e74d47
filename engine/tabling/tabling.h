#pragma once

#include "engine/tabling/continuations.h"
#include "engine/tabling/table_store.h"

#include <set>

namespace plener {

/// Evaluates tabled calls: SLG resolution with local scheduling.
///
/// A call with no table begins an *evaluation*: it leaves a fork, and runs its body for every
/// answer. A call of a table that is still incomplete becomes a *consumer*, and fails. Back at its
/// fork, an evaluation that has asked no older table resumes its consumers until none has an answer
/// left to see, and its tables are then complete. Any other hands its work to the evaluation around
/// it, and becomes a consumer of its own table.
///
/// Incomplete tables, consumers and evaluations all come and go as stacks.
class Tabling {
public:
  explicit Tabling(Machine& machine);

  // The instructions of the same names, at the machine's point.
  void openTable();
  void addAnswer(Value answer);
  void complete();
  /// Value::diverted() if the consumer has seen them all, and now waits.
  Value nextAnswer(std::uint32_t number);

  /// An exit is leaving the frame of a tabled procedure.
  void leave(Frame frame);
  /// Gives up the evaluations whose forks have been cut away.
  void dropCutEvaluations();
  void forget() { store_.forget(); }

  // For the collector.

  /// Frees stale tables, and marks the units that incomplete ones need as reached.
  void sweep();
  std::span<Value> capturedWords() const { return continuations_.words(); }
  void visitRoots(Collector& collector);
  std::size_t trim();

  // For the BESM-6 model.

  const TableStore& store() const { return store_; }
  /// The list of a complete table, the DistinctValues of an incomplete one, or else no value.
  Value answersSoFar(TableStore::Place place) const {
    const Value contents = store_.peek(place);
    return contents.isSmall() ? tables_[contents.asSmall()].answers : contents;
  }
  std::size_t consumerCount() const { return consumers_.size(); }
  /// Among the captured words.
  std::size_t firstWordOf(std::size_t consumer) const {
    return consumers_[consumer].continuation.begin;
  }
  /// The DistinctValues that it waits on, and how many of them it has seen.
  std::pair<Value, std::uint32_t> progressOf(std::size_t consumer) const {
    return {tables_[consumers_[consumer].table].answers, consumers_[consumer].seen};
  }

private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// Of consumers, each of which is in at most one.
  struct Queue {
    std::uint32_t first = none;
    std::uint32_t last = none;

    bool empty() const { return first == none; }
  };

  struct IncompleteTable {
    TableStore::Place place;
    Value key;
    Value answers; ///< DistinctValues.
    Value unit;    ///< Its handle.
    const Instruction* opening;
    Queue waiting = {};      ///< Those that have seen all its answers, the newest first.
    std::uint32_t round = 0; ///< How often its body has been run again.
    bool rerunDue = false;
  };

  /// It has either a continuation, or none if it stands for the #ALLs by which its owner has asked
  /// the table. It then has the owner's body run again.
  struct Consumer {
    std::uint32_t table;
    std::uint32_t owner; ///< The table whose body made the call.
    std::uint32_t round; ///< Of the owner, when it did.
    std::uint32_t seen = 0;
    std::uint32_t next = none;
    const Instruction* resumeAt = nullptr;
    Continuations::Extent continuation = {};
  };

  struct Evaluation {
    std::uint32_t table;       ///< Its own; all the later ones belong to it too.
    std::uint32_t oldestAsked; ///< Among incomplete tables.
    std::uint32_t working;     ///< The table whose body is running.
    std::uint32_t fork;        ///< Its number.
    Frame frame;
    Frame body; ///< That of `working`: `frame`, or one that has been resumed above it.
    TableStore::Moment began;
    std::size_t firstConsumer;
    std::size_t firstWord; ///< Of the continuations.
    Queue ready = {};
    Queue reruns = {};
  };

  void begin(TableStore::Place place);
  void ask(std::uint32_t table, const Instruction* completing);
  void giveAnswers(Value answers, const Instruction* completing);
  void handOver();
  bool resumeSome();
  void resume(std::uint32_t number);
  void rerun(std::uint32_t table);
  Continuations::Caller returnHereFrom(std::uint32_t table);
  void finish();
  void abandon();
  void release();

  void append(Queue& queue, Queue more);
  std::uint32_t takeFirst(Queue& queue);
  void enqueue(Queue& queue, std::uint32_t number);
  void park(std::uint32_t number);

  Machine& machine_;
  Heap& heap_;
  TableStore store_;
  Continuations continuations_;
  RegionStack<IncompleteTable> tables_;
  RegionStack<Consumer> consumers_;
  RegionStack<Evaluation> evaluations_;
  /// The owner and the table of each consumer that stands for #ALLs.
  std::set<std::pair<std::uint32_t, std::uint32_t>> watched_;
};

} // namespace plener
