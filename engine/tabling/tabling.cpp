#include "engine/tabling/tabling.h"

#include "engine/machine/machine.h"
#include "engine/values/collector.h"
#include "engine/values/distinct_values.h"

namespace plener {
namespace {

/// A node of a std::set.
constexpr std::size_t watchBytes = 48;

/// Complete is followed by the Arguments that a resumed body has as its caller, and by NextAnswer.
const Instruction* nextAnswerAfter(const Instruction* completing) {
  return completing + 2;
}

/// Gives the item's number.
template <typename Item>
std::uint32_t push(RegionStack<Item>& stack, const Item& item) {
  stack.push(item);
  return static_cast<std::uint32_t>(stack.size() - 1);
}

template <typename Item>
Item pop(RegionStack<Item>& stack) {
  stack.truncate(stack.top() - 1);
  return *stack.top();
}

} // namespace

Tabling::Tabling(Machine& machine)
    : machine_(machine), heap_(machine.runtime.heap), store_(machine.runtime),
      continuations_(machine), tables_(machine.runtime.budget), consumers_(machine.runtime.budget),
      evaluations_(machine.runtime.budget) {}

void Tabling::openTable() {
  const auto [opening, frame] = machine_.point;
  Value& key = frame[opening->a + tabled::key];
  key = machine_.runtime.frozen.freeze(key);
  const TableStore::Place place = store_.find(static_cast<std::uint32_t>(opening->n), key);
  const Value contents = store_.contents(place);
  if (contents.isList())
    giveAnswers(contents, opening->target());
  else if (contents.isSmall())
    ask(static_cast<std::uint32_t>(contents.asSmall()), opening->target());
  else
    begin(place);
}

void Tabling::begin(TableStore::Place place) {
  const auto [opening, frame] = machine_.point;
  const std::uint32_t fork = machine_.forks.count();
  machine_.forks.push({opening->target(), frame}, opening->b, Value::nil());
  const std::uint32_t table =
      push(tables_, {place, frame[opening->a + tabled::key], DistinctValues::make(heap_),
                     frame.unit().handle(), opening});
  push(evaluations_, {.table = table,
                      .oldestAsked = table,
                      .working = table,
                      .fork = fork,
                      .frame = frame,
                      .body = frame,
                      .began = store_.now(),
                      .firstConsumer = consumers_.size(),
                      .firstWord = continuations_.size()});
  store_.open(place, table);
  ++machine_.statistics.tables;
  ++machine_.point.pc;
}

void Tabling::giveAnswers(Value answers, const Instruction* completing) {
  machine_.point.frame[completing->a + tabled::answers] = answers;
  machine_.point.pc = nextAnswerAfter(completing);
}

/// The running call is of an incomplete table.
void Tabling::ask(std::uint32_t table, const Instruction* completing) {
  Evaluation& evaluation = evaluations_.back();
  evaluation.oldestAsked = std::min(evaluation.oldestAsked, table);
  const DistinctValues answers(heap_, tables_[table].answers);
  Consumer consumer{table, evaluation.working, tables_[evaluation.working].round};
  consumer.continuation = {continuations_.size(), continuations_.size()};
  if (continuations_.isWithinAll(evaluation.body)) {
    if (watched_.emplace(consumer.owner, table).second) {
      machine_.runtime.budget.charge(watchBytes);
      park(push(consumers_, consumer));
    }
    return giveAnswers(answers.list(), completing);
  }

  continuations_.expectNoNamedFork(evaluation.fork);
  machine_.point.frame[completing->a + tabled::answers] = Value::small(std::ssize(consumers_));
  consumer.resumeAt = nextAnswerAfter(completing);
  consumer.continuation = continuations_.capture(completing->b, evaluation.body);
  const std::uint32_t number = push(consumers_, consumer);
  if (answers.size() == 0)
    park(number);
  else
    enqueue(evaluation.ready, number);
  machine_.backtrack();
}

void Tabling::addAnswer(Value answer) {
  const Frame frame = machine_.point.frame;
  if (evaluations_.size() == 0 || evaluations_.back().body.header() != frame.header())
    throw RuntimeError{ErrorKind::Tabling, Value::name(frame.unit().procedure),
                       "a cleanup has gone back into the tabled {}, which an exit had given up"};
  Evaluation& evaluation = evaluations_.back();
  IncompleteTable& table = tables_[evaluation.working];
  if (DistinctValues(heap_, table.answers).add(machine_.runtime.frozen.freeze(answer)).isNew) {
    ++machine_.statistics.answers;
    append(evaluation.ready, std::exchange(table.waiting, {}));
  }
}

Value Tabling::nextAnswer(std::uint32_t number) {
  Consumer& consumer = consumers_[number];
  const DistinctValues answers(heap_, tables_[consumer.table].answers);
  if (consumer.seen < answers.size())
    return answers[consumer.seen++];
  park(number);
  return Value::diverted();
}

void Tabling::complete() {
  if (evaluations_.back().oldestAsked < evaluations_.back().table)
    handOver();
  else if (!resumeSome())
    finish();
}

void Tabling::handOver() {
  const Evaluation inner = pop(evaluations_);
  Evaluation& outer = evaluations_.back();
  outer.oldestAsked = std::min(outer.oldestAsked, inner.oldestAsked);
  append(outer.ready, inner.ready);
  append(outer.reruns, inner.reruns);
  ask(inner.table, machine_.point.pc);
}

/// Bodies are run again only when nothing else is left, so that each run sees all that it can.
bool Tabling::resumeSome() {
  Evaluation& evaluation = evaluations_.back();
  while (!evaluation.ready.empty()) {
    const std::uint32_t number = takeFirst(evaluation.ready);
    const Consumer& consumer = consumers_[number];
    IncompleteTable& owner = tables_[consumer.owner];
    if (consumer.resumeAt == nullptr) {
      if (std::exchange(owner.rerunDue, true))
        park(number);
      else
        enqueue(evaluation.reruns, number);
    } else if (consumer.round == owner.round) { // Or else a later run has made the call anew.
      resume(number);
      return true;
    }
  }
  if (evaluation.reruns.empty())
    return false;
  const std::uint32_t number = takeFirst(evaluation.reruns);
  park(number);
  rerun(consumers_[number].owner);
  return true;
}

/// Leaves the evaluation's fork again, before the body of one of its tables goes on.
Continuations::Caller Tabling::returnHereFrom(std::uint32_t table) {
  const auto [completing, frame] = machine_.point;
  machine_.forks.push(machine_.point, completing->b, Value::nil());
  evaluations_.back().working = table;
  // A body takes the place of its own call, so that a chain of calls does not show that twice.
  if (table == evaluations_.back().table)
    return {frame.returnTo(), frame.caller()};
  const Unit& unit = *Unit::fromHandle(tables_[table].unit);
  frame[completing->a + tabled::resumed] =
      Value::name(unit.theoremType.isNil() ? unit.procedure : noSymbol);
  return {completing + 1, frame};
}

void Tabling::resume(std::uint32_t number) {
  const Consumer& consumer = consumers_[number];
  const auto [outermost, innermost] =
      continuations_.restore(consumer.continuation, returnHereFrom(consumer.owner));
  evaluations_.back().body = outermost;
  machine_.point = {consumer.resumeAt, innermost};
}

void Tabling::rerun(std::uint32_t table) {
  const Continuations::Caller caller = returnHereFrom(table);
  IncompleteTable& again = tables_[table];
  again.rerunDue = false;
  ++again.round;
  const Unit& unit = *Unit::fromHandle(again.unit);
  const Frame below = machine_.point.frame;
  const Frame frame = machine_.place(unit, &below[below.unit().frameEnd]);
  std::fill(frame.header() - unit.variableCount, frame.header(), Value::unassigned());
  frame.begin(unit, caller.returnTo, caller.frame);
  frame[again.opening->a + tabled::key] = again.key;
  evaluations_.back().body = frame;
  machine_.point = {again.opening + 1, frame};
}

void Tabling::finish() {
  const Evaluation& evaluation = evaluations_.back();
  const auto answersOf = [&](const IncompleteTable& table) {
    return DistinctValues(heap_, table.answers).list();
  };
  for (const IncompleteTable& table : tables_.items().subspan(evaluation.table))
    store_.complete(table.place, answersOf(table), evaluation.began);
  giveAnswers(answersOf(tables_[evaluation.table]), machine_.point.pc);
  release();
}

void Tabling::leave(Frame frame) {
  if (evaluations_.size() == 0)
    return;
  const Evaluation& evaluation = evaluations_.back();
  if (frame.header() == evaluation.frame.header() || frame.header() == evaluation.body.header()) {
    machine_.forks.cutTo(evaluation.fork); // No failure may come back into it.
    abandon();
  }
}

void Tabling::dropCutEvaluations() {
  while (evaluations_.size() != 0 && evaluations_.back().fork >= machine_.forks.count())
    abandon();
}

void Tabling::abandon() {
  for (const IncompleteTable& table : tables_.items().subspan(evaluations_.back().table))
    store_.drop(table.place);
  release();
}

/// Ends the latest evaluation, with its tables and consumers.
void Tabling::release() {
  const Evaluation evaluation = pop(evaluations_);
  while (consumers_.size() > evaluation.firstConsumer) {
    const Consumer consumer = pop(consumers_);
    if (consumer.resumeAt == nullptr)
      watched_.erase({consumer.owner, consumer.table});
    // An older table has stood still meanwhile, so these are the newest that wait for it.
    Queue& waiting = tables_[consumer.table].waiting;
    if (consumer.table < evaluation.table && waiting.first == consumers_.size())
      waiting.first = consumer.next;
  }
  continuations_.truncate(evaluation.firstWord);
  tables_.truncate(&tables_[evaluation.table]);
}

void Tabling::append(Queue& queue, Queue more) {
  if (more.empty())
    return;
  (queue.empty() ? queue.first : consumers_[queue.last].next) = more.first;
  queue.last = more.last;
}

std::uint32_t Tabling::takeFirst(Queue& queue) {
  return std::exchange(queue.first, consumers_[queue.first].next);
}

void Tabling::enqueue(Queue& queue, std::uint32_t number) {
  consumers_[number].next = none;
  append(queue, {number, number});
}

/// Has a consumer wait for its table's next answer.
void Tabling::park(std::uint32_t number) {
  Queue& waiting = tables_[consumers_[number].table].waiting;
  if (waiting.empty())
    waiting.last = number;
  consumers_[number].next = std::exchange(waiting.first, number);
}

void Tabling::sweep() {
  store_.sweep([&](std::uint32_t table, TableStore::Place place) { tables_[table].place = place; });
  for (const IncompleteTable& table : tables_.items())
    Unit::fromHandle(table.unit)->reached = true;
}

void Tabling::visitRoots(Collector& collector) {
  store_.visitRoots(collector);
  collector.visit(continuations_.words());
  for (IncompleteTable& table : tables_.items()) {
    collector.visit(table.key);
    collector.visit(table.answers);
  }
}

std::size_t Tabling::trim() {
  return store_.bytes() + continuations_.trim() + tables_.trim() + consumers_.trim() +
         evaluations_.trim() + watched_.size() * watchBytes;
}

} // namespace plener
