#include "lsp/debug/breakpoints.h"

#include "engine/values/lists.h"
#include "lang/source/spelling.h"
#include "lsp/debug/evaluation.h"
#include "lsp/debug/refusal.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::debug {
namespace {

using Place = std::pair<Span, Span>;

std::uint64_t keyOf(Span span) {
  return std::uint64_t{span.file} << 32 | span.begin;
}

/// The first that starts at or after the position; but for a column, rather one on the same line.
const Place* placeFor(const BreakpointRequest& request, const Source& source) {
  const auto lineOf = [&](const Place& place) {
    return source.positions.positionOf(place.first.begin).line;
  };
  const lsp::Offset offset = source.positions.offsetOf({request.line, request.column.value_or(0)});
  const auto next = llvm::partition_point(
      source.places, [&](const Place& place) { return place.first.begin < offset; });
  const bool isOnLine = next != source.places.end() && lineOf(*next) == request.line;
  if (!isOnLine && next != source.places.begin() && lineOf(next[-1]) == request.line)
    return &next[-1];
  return next != source.places.end() ? &*next : nullptr;
}

std::string_view faultOf(const Breakpoint& breakpoint, bool isInOtherLanguage) {
  const BreakpointRequest& request = breakpoint.request;
  if (!breakpoint.hitRule && !request.hitCondition.empty())
    return "a hit count is written like 5, >= 5, < 5 or % 5";
  if (isInOtherLanguage &&
      (!request.condition.empty() || request.logMessage.find('{') != std::string::npos))
    return "the translation is being stepped, so set this in it, with its expressions in Plэнер";
  return "";
}

/// The built-in that the form calls, if it calls one.
SymbolId builtinCalledAt(Runtime& runtime, Point point) {
  const Value form = runtime.heap[point.position().location];
  if (!form.isList() || form.isRoundList() || form.length() == 0)
    return noSymbol;
  const Value head = lists::first(runtime.heap, form);
  return head.isIdentifier() && runtime.globals[head.symbol()].function != nullptr ? head.symbol()
                                                                                   : noSymbol;
}

} // namespace

std::list<Breakpoint>& Breakpoints::set(const std::string& key,
                                        const std::vector<BreakpointRequest>& requests) {
  std::list<Breakpoint>& all = byKey_[key];
  std::list<Breakpoint> old = std::exchange(all, {});
  for (const BreakpointRequest& request : requests) {
    if (const auto same = std::ranges::find(old, request, &Breakpoint::request);
        same != old.end()) {
      all.splice(all.end(), old, same);
      continue;
    }
    Breakpoint& added = all.emplace_back(Breakpoint{++lastId_, request});
    added.hitRule = HitRule::parse(request.hitCondition);
    added.fault = faultOf(added, /*isInOtherLanguage=*/false);
  }
  bySpan_.clear();
  bySymbol_.clear();
  entered_.clear();
  return all;
}

bool Breakpoints::locate(Breakpoint& breakpoint, const Source& source) {
  const Place* place = placeFor(breakpoint.request, source);
  const auto range =
      place != nullptr ? std::optional(source.positions.rangeOf(place->first)) : std::nullopt;
  const std::string_view fault = faultOf(breakpoint, source.isReplaced);
  const bool hasChanged = breakpoint.range != range || breakpoint.fault != fault;
  breakpoint.range = range;
  breakpoint.fault = fault;
  return hasChanged;
}

std::vector<const Breakpoint*> Breakpoints::attach(const Debuggee& debuggee) {
  std::vector<const Breakpoint*> changed;
  bySpan_.clear();
  for (const auto& [id, source] : debuggee.sources()) {
    for (Breakpoint& each : byKey_[source.key]) {
      if (locate(each, source))
        changed.push_back(&each);
      if (const Place* place = placeFor(each.request, source))
        bySpan_.emplace(keyOf(place->second), std::pair(place->second, &each));
    }
  }
  return changed;
}

std::optional<Trigger> Breakpoints::check(Run& run, const Happening& now) {
  return find(run, now, &Breakpoints::stopsNow);
}

std::optional<Trigger> Breakpoints::recall(Run& run, const Happening& now) {
  return find(run, now, &Breakpoints::stoppedThen);
}

void Breakpoints::rewind(Moment moment) {
  for (auto& [key, all] : byKey_)
    for (Breakpoint& each : all)
      each.hits.erase(llvm::upper_bound(each.hits, moment), each.hits.end());
  bySymbol_.clear();
  entered_.clear();
}

void Breakpoints::forgetLogs() {
  for (auto& [key, all] : byKey_)
    for (Breakpoint& each : all)
      each.lastLogged = {};
}

std::optional<Trigger> Breakpoints::find(Run& run, const Happening& now, Judge stops) {
  if (isTrapped(now))
    return Trigger{Trigger::Kind::Trap};
  if (!ofProcedures_.empty())
    noteCall(run, now);
  if (!now.isStep)
    return std::nullopt;

  std::optional<Trigger> trigger;
  const auto consider = [&](Breakpoint& breakpoint, Trigger::Kind kind) {
    if (!breakpoint.fault.empty() || !(this->*stops)(breakpoint, run))
      return;
    if (!trigger)
      trigger = Trigger{kind};
    trigger->breakpoints.push_back(breakpoint.id);
  };
  if (beginsExpression(now.event) && !bySpan_.empty()) {
    const Span span = run.machine().runtime.literals.span(now.point.position().location);
    for (const auto& [key, entry] : llvm::make_range(bySpan_.equal_range(keyOf(span))))
      if (entry.first == span)
        consider(*entry.second, Trigger::Kind::Place);
  }
  for (Breakpoint* each : entered_)
    consider(*each, Trigger::Kind::Procedure);
  entered_.clear();
  return trigger;
}

bool Breakpoints::isTrapped(const Happening& now) const {
  switch (now.event) {
  case Event::Error: return traps.error;
  case Event::Failing: return traps.failure && now.point.frame.unit().hasSteps;
  case Event::Asserted: return traps.asserted && now.point.frame.unit().hasSteps;
  case Event::Erased: return traps.erased && now.point.frame.unit().hasSteps;
  default: return false;
  }
}

void Breakpoints::noteCall(Run& run, const Happening& now) {
  Machine& machine = run.machine();
  const Unit& unit = now.point.frame.unit();
  const bool enters =
      (now.event == Event::Called || now.event == Event::TheoremEntered) && unit.hasSteps;
  const SymbolId name = enters                     ? unit.procedure
                        : now.event == Event::Form ? builtinCalledAt(machine.runtime, now.point)
                                                   : noSymbol;
  if (name == noSymbol)
    return;
  const auto [known, isNew] = bySymbol_.try_emplace(name);
  if (isNew) {
    const Notation& notation = run.debuggee().notationAt(activationOf(run, 0).place);
    const std::string shown = foldCase(notation.procedureName(machine, name).value_or(""));
    for (Breakpoint& each : ofProcedures_)
      // The BESM-6 has one symbol for several spellings.
      if (const std::string wanted = foldCase(each.request.procedure);
          !shown.empty() && (wanted == shown || machine.runtime.symbols.find(wanted) == name))
        known->second.push_back(&each);
  }
  for (Breakpoint* each : known->second)
    if (!llvm::is_contained(entered_, each))
      entered_.push_back(each);
}

bool Breakpoints::stopsNow(Breakpoint& breakpoint, Run& run) {
  const Moment moment = run.now().moment;
  const std::optional<HitRule>& rule = breakpoint.hitRule;
  if ((rule && breakpoint.hits.size() >= rule->last) || !holds(breakpoint, run, /*complains=*/true))
    return false;
  if (rule) {
    breakpoint.hits.push_back(moment);
    if (!rule->accepts(breakpoint.hits.size()))
      return false;
  }
  if (breakpoint.request.logMessage.empty())
    return true;
  if (moment > breakpoint.lastLogged) {
    breakpoint.lastLogged = moment;
    print_(Channel::Debugger, interpolate(run, breakpoint.request.logMessage) + "\n");
  }
  return false;
}

bool Breakpoints::stoppedThen(Breakpoint& breakpoint, Run& run) {
  if (!breakpoint.request.logMessage.empty())
    return false;
  if (!breakpoint.hitRule)
    return holds(breakpoint, run, /*complains=*/false);
  const auto hit = llvm::lower_bound(breakpoint.hits, run.now().moment);
  return hit != breakpoint.hits.end() && *hit == run.now().moment &&
         breakpoint.hitRule->accepts(hit - breakpoint.hits.begin() + 1);
}

/// A condition that cannot be evaluated holds, lest its fault go unseen.
bool Breakpoints::holds(const Breakpoint& breakpoint, Run& run, bool complains) {
  const std::string& condition = breakpoint.request.condition;
  if (condition.empty())
    return true;
  try {
    Run& trials = run.forTrials();
    const Value value = inspect(trials, 0, condition);
    return run.debuggee().notationAt(activationOf(run, 0).place).isTrue(trials.machine(), value);
  } catch (const Refusal& refusal) {
    if (complains)
      print_(Channel::Debugger,
             "The condition " + condition + " cannot be evaluated: " + refusal.message + "\n");
    return true;
  }
}

} // namespace plener::debug
