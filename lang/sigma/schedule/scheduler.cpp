#include "lang/sigma/schedule/scheduler.h"

#include "lang/sigma/fault.h"

#include <algorithm>
#include <numeric>

namespace plener::sigma {
namespace {

constexpr std::size_t mostReadingsTried = 4096;
constexpr std::size_t effortBetweenCheckpoints = 10'000;

bool knowsAllOf(std::string_view reading, std::string_view other) {
  return std::ranges::equal(reading, other,
                            [](char ours, char theirs) { return ours == 'i' || theirs == 'o'; });
}

/// The kinds of ready part, in the order that they are taken.
enum class Urgency : std::uint8_t { Test, Builtin, Joined, Stored, Any, Never };

/// Why scheduling has failed.
struct Obstacle {
  VariableId variable = Operand::none; ///< That has no value.
  const Part* part = nullptr;          ///< That needs it, unless it is a place.
  const Group* branch = nullptr;       ///< Of that part, if it is an `or` that leaves it unknown.
};

} // namespace

/// Schedules one body in one reading, under the assumptions that hold now.
class Scheduler::Attempt {
public:
  Attempt(Scheduler& scheduler, const Body& body, std::string_view reading, const Key* own)
      : scheduler_(scheduler), body_(body), own_(own), known_(body.variables.size()) {
    for (std::size_t index = 0; index < reading.size(); ++index)
      known_[body.places[index]] = reading[index] == 'i';
  }

  bool succeeds() { return binds(body_.group, body_.places); }

  /// `group` is the body's own, or lies within it.
  void arrange(Group& group) {
    const std::size_t start = learnt_.size();
    const std::vector<std::size_t> order = takeReady(group).taken;
    forgetSince(start);
    std::vector<Part> arranged;
    for (const std::size_t index : order) {
      Part& part = group.parts[index];
      part.reading = readingOf(part);
      const std::size_t before = learnt_.size();
      for (Group& inner : part.groups) {
        enter(part);
        arrange(inner);
        forgetSince(before);
      }
      learn(part.free);
      arranged.push_back(std::move(part));
    }
    group.parts = std::move(arranged);
  }

  Diagnostic describeFailure(Span span) {
    const Obstacle obstacle = findObstacle(body_.group, body_.places).value_or(Obstacle{});
    const Part* part = obstacle.part;
    if (obstacle.variable == Operand::none)
      return fault("unbound", span, "it calls a definition that cannot be scheduled");
    const Body::Variable& variable = body_.variables[obstacle.variable];
    const std::string name = variable.isWritten ? variable.name : "one of its terms";
    Diagnostic diagnostic = fault("unbound", span, "nothing gives a value to " + name);
    if (!variable.isWritten)
      diagnostic.notes.push_back({"this is the term", variable.span});
    if (obstacle.branch != nullptr)
      diagnostic.notes.push_back({"this branch leaves it unknown", obstacle.branch->span});
    else if (part != nullptr)
      diagnostic.notes.push_back({describeNeed(*part), part->span});
    return diagnostic;
  }

private:
  struct Progress {
    std::vector<std::size_t> taken;
    std::vector<std::size_t> left;
  };

  bool isKnown(VariableId variable) const { return known_[variable]; }
  bool areKnown(const std::vector<VariableId>& variables) const {
    return std::ranges::all_of(variables, [this](VariableId each) { return isKnown(each); });
  }
  void learn(std::span<const VariableId> variables) {
    for (const VariableId each : variables)
      if (!isKnown(each))
        known_[learnt_.emplace_back(each)] = true;
  }
  void forgetSince(std::size_t count) {
    for (; learnt_.size() > count; learnt_.pop_back())
      known_[learnt_.back()] = false;
  }
  void enter(const Part& part) {
    if (part.kind == Part::Kind::ForAll)
      learn({&part.operands[0].variable, 1});
  }

  std::string readingOf(const Part& part) const {
    std::string reading;
    for (const Operand& each : part.operands)
      reading += !each.isVariable() || isKnown(each.variable) ? 'i' : 'o';
    return reading;
  }

  Urgency urgencyOf(const Part& part) const {
    if (!part.callsDefinition && areKnown(part.free))
      return Urgency::Test;
    if (part.kind == Part::Kind::Builtin)
      return Urgency::Builtin;
    if (std::ranges::any_of(part.free, [this](VariableId each) { return isKnown(each); }) ||
        !std::ranges::all_of(part.operands, &Operand::isVariable))
      return Urgency::Joined;
    return part.callsDefinition ? Urgency::Any : Urgency::Stored;
  }

  bool isReady(const Part& part) {
    if (part.kind == Part::Kind::Builtin)
      return builtin(part.builtin).runsIn(readingOf(part));
    if (part.kind == Part::Kind::Atom)
      return isCallable(scheduler_.declarations_[part.callee.text], readingOf(part));
    if (part.kind != Part::Kind::Or && !areKnown(part.free))
      return false;
    // Without the memo, each level of nesting would multiply the work.
    std::vector<bool> known;
    for (const VariableId each : part.free)
      known.push_back(isKnown(each));
    const auto [verdict, isNew] = verdicts_.try_emplace({&part, std::move(known)});
    if (isNew) {
      const std::size_t start = learnt_.size();
      enter(part);
      verdict->second = std::ranges::all_of(
          part.groups, [&](const Group& each) { return binds(each, part.free); });
      forgetSince(start);
    }
    return verdict->second;
  }

  bool isCallable(const Meaning& callee, const std::string& reading) {
    if (callee.predicate != nullptr)
      return scheduler_.assume({callee.predicate, reading}, own_);
    if (callee.procedure != nullptr)
      return std::ranges::equal(callee.procedure->ports, reading, [](const Port& port, char place) {
        return port.output || place == 'i';
      });
    return callee.relation != nullptr || callee.sort->isFinite() || reading == "i";
  }

  /// Takes parts for as long as one is ready, and leaves what they bind known.
  Progress takeReady(const Group& group) {
    Progress progress{{}, std::vector<std::size_t>(group.parts.size())};
    std::iota(progress.left.begin(), progress.left.end(), 0);
    for (;;) {
      scheduler_.spend(progress.left.size());
      auto best = progress.left.end();
      Urgency bestUrgency = Urgency::Never;
      for (auto each = progress.left.begin();
           each != progress.left.end() && bestUrgency != Urgency::Test; ++each) {
        const Urgency urgency = urgencyOf(group.parts[*each]);
        if (urgency < bestUrgency && isReady(group.parts[*each]))
          std::tie(best, bestUrgency) = std::pair(each, urgency);
      }
      if (best == progress.left.end())
        return progress;
      learn(group.parts[*best].free);
      progress.taken.push_back(*best);
      progress.left.erase(best);
    }
  }

  /// Whether the group can be scheduled, and leaves those variables known.
  bool binds(const Group& group, const std::vector<VariableId>& wanted) {
    const std::size_t start = learnt_.size();
    const bool result = takeReady(group).left.empty() && areKnown(wanted);
    forgetSince(start);
    return result;
  }

  bool isWritten(const Obstacle& obstacle) const {
    return obstacle.variable != Operand::none && body_.variables[obstacle.variable].isWritten;
  }

  /// One that the user has named, if there is one.
  Obstacle firstUnknown(const std::vector<VariableId>& variables, const Part* part) const {
    Obstacle found{.part = part};
    for (const VariableId each : variables)
      if (!isKnown(each) && !isWritten(found))
        found.variable = each;
    return found;
  }

  std::optional<Obstacle> findObstacle(const Group& group, const std::vector<VariableId>& wanted) {
    const std::size_t start = learnt_.size();
    std::optional<Obstacle> found;
    for (const std::size_t index : takeReady(group).left) {
      const Obstacle next = obstacleOf(group.parts[index]);
      if (!found || isWritten(next) || found->variable == Operand::none)
        found = next;
      if (isWritten(next))
        break;
    }
    if (!found && !areKnown(wanted))
      found = firstUnknown(wanted, nullptr);
    forgetSince(start);
    return found;
  }

  Obstacle obstacleOf(const Part& part) {
    if (part.kind == Part::Kind::Or || areKnown(part.free)) {
      enter(part);
      for (const Group& group : part.groups)
        if (const auto inner = findObstacle(group, part.free))
          return inner->part != nullptr ? *inner : Obstacle{inner->variable, &part, &group};
    }
    return firstUnknown(part.free, &part);
  }

  std::string describeNeed(const Part& part) const {
    if (part.kind == Part::Kind::Not || part.kind == Part::Kind::ForAll)
      return std::string(part.kind == Part::Kind::Not ? "not" : "for_all") +
             " can only test a variable that is known";
    const Meaning callee = scheduler_.declarations_[part.callee.text];
    if (callee.sort != nullptr)
      return "the sort " + part.callee.text +
             " is not finite: bound the variable, or search for it in a query with a limit";
    if (callee.predicate != nullptr)
      return callee.predicate->title + " cannot be scheduled in the reading " + readingOf(part) +
             " (i for an argument that is known, o for one that is not)";
    if (callee.procedure != nullptr)
      return callee.procedure->title + " finds only its ! parameters";
    const Builtin& needy = builtin(part.builtin);
    return std::string(needy.name.empty() ? needy.sign : needy.name) + " needs more to be known";
  }

  Scheduler& scheduler_;
  const Body& body_;
  const Key* own_;
  std::vector<bool> known_;
  std::vector<VariableId> learnt_;
  std::map<std::pair<const Part*, std::vector<bool>>, bool> verdicts_;
};

const Body& Scheduler::bodyOf(const Predicate& predicate) {
  auto found = bodies_.find(&predicate);
  if (found == bodies_.end())
    found = bodies_.emplace(&predicate, partsOf(predicate, declarations_)).first;
  return found->second;
}

bool Scheduler::assume(Key key, const Key* dependant) {
  const auto [entry, isNew] = assumptions_.try_emplace(std::move(key));
  if (isNew)
    untested_.push_back(&entry->first);
  if (dependant != nullptr)
    entry->second.dependants.insert(dependant);
  return entry->second.holds;
}

void Scheduler::settle() {
  while (!untested_.empty()) {
    const Key* key = untested_.back();
    untested_.pop_back();
    Assumption& assumption = assumptions_.at(*key);
    if (assumption.holds && !Attempt(*this, bodyOf(*key->first), key->second, key).succeeds()) {
      assumption.holds = false;
      untested_.insert(untested_.end(), assumption.dependants.begin(), assumption.dependants.end());
    }
  }
}

void Scheduler::spend(std::size_t effort) {
  effort_ += effort;
  if (effort_ < effortBetweenCheckpoints || !checkpoint_)
    return;
  effort_ = 0;
  checkpoint_();
}

/// One that relies on nothing untested.
Scheduler::Attempt Scheduler::settledAttempt(const Body& body, std::string_view reading) {
  for (;; settle()) {
    Attempt attempt(*this, body, reading, nullptr);
    attempt.succeeds();
    if (untested_.empty())
      return attempt;
  }
}

bool Scheduler::isGood(const Predicate& predicate, const std::string& reading) {
  assume({&predicate, reading}, nullptr);
  settle();
  return assume({&predicate, reading}, nullptr);
}

std::vector<std::string> Scheduler::leastReadings(const Predicate& predicate) {
  const std::size_t arity = predicate.arity();
  std::string needed;
  for (std::size_t place = 0; place < arity; ++place)
    needed += isGood(predicate, withMark(std::string(arity, 'i'), place, 'o')) ? 'o' : 'i';

  std::vector<std::string> least;
  std::vector<std::pair<std::string, std::size_t>> queue{{needed, 0}};
  for (std::size_t next = 0; next < std::min(queue.size(), mostReadingsTried); ++next) {
    const std::string reading = queue[next].first;
    if (std::ranges::any_of(least, [&](const auto& each) { return knowsAllOf(reading, each); }))
      continue;
    if (isGood(predicate, reading)) {
      least.push_back(reading);
      continue;
    }
    for (std::size_t place = queue[next].second; place < arity; ++place)
      if (reading[place] == 'o')
        queue.emplace_back(withMark(reading, place, 'i'), place + 1);
  }
  return least;
}

std::optional<Diagnostic> Scheduler::findFault(const Body& body, std::string_view reading,
                                               Span span) {
  Attempt attempt = settledAttempt(body, reading);
  return attempt.succeeds() ? std::nullopt : std::optional(attempt.describeFailure(span));
}

void Scheduler::schedule(Body& body, std::string_view reading) {
  settledAttempt(body, reading).arrange(body.group);
}

void checkBinding(const Specification& specification, Diagnostics& diagnostics,
                  const std::function<void()>& checkpoint) {
  const Declarations declarations(specification);
  Scheduler scheduler(declarations, checkpoint);
  const auto check = [&](const Body& body, std::string_view reading, Span span) {
    if (auto found = scheduler.findFault(body, reading, span))
      diagnostics.push_back(std::move(*found));
  };
  const auto checkStep = [&](const Step& step) {
    const StepBody body = partsOf(step, declarations);
    check(body, body.reading(), step.span);
  };
  try {
    for (const Item& item : specification.items) {
      if (const auto* predicate = std::get_if<Predicate>(&item)) {
        check(scheduler.bodyOf(*predicate), std::string(predicate->arity(), 'i'), predicate->span);
      } else if (const auto* query = std::get_if<Query>(&item)) {
        const QueryBody body = partsOf(*query, declarations);
        check(body, body.reading(), query->span);
      } else if (const Step* body = procedureOf(item)) {
        forEachFormula(*body, checkStep);
      }
    }
  } catch (const TooManyParts& excess) {
    diagnostics.push_back(fault(
        "limit", excess.span, "this formula is too large; give its conditions names of their own"));
  }
}

} // namespace plener::sigma
