#include "engine/machine/goals.h"

#include "engine/values/chains.h"
#include "engine/values/compare.h"

#include <array>

namespace plener {
namespace {

constexpr Value anyName = Value::empty(Bracket::Square);

bool hasSegment(const Heap& heap, Value list) {
  for (; list.length() != 0; list = lists::rest(heap, list))
    if (isSegmented(lists::first(heap, list)))
      return true;
  return false;
}

bool elementMayMatch(const Heap& heap, Value pattern, Value other, bool otherIsPattern) {
  if (otherIsPattern && other.isReference())
    return true;
  if (pattern.isRoundList())
    return other.isRoundList() && (other.length() == pattern.length() || hasSegment(heap, pattern));
  return !pattern.isAtom() || equal(heap, pattern, other);
}

bool isTheoremOf(Runtime& runtime, Value name, Value type) {
  const Global& global = runtime.globals[name.symbol()];
  return global.isTheorem() && lists::first(runtime.heap, global.procedure->definition) == type;
}

} // namespace

bool mayMatch(const Heap& heap, Value pattern, Value other, bool otherIsPattern) {
  // As with wildcards in file names, only the latest segment ever needs to grow.
  std::optional<std::pair<Value, Value>> retry;
  while (pattern.length() != 0 || other.length() != 0) {
    if (pattern.length() != 0 && isSegmented(lists::first(heap, pattern))) {
      pattern = lists::rest(heap, pattern);
      retry = {pattern, other};
    } else if (pattern.length() != 0 && other.length() != 0 &&
               elementMayMatch(heap, lists::first(heap, pattern), lists::first(heap, other),
                               otherIsPattern)) {
      pattern = lists::rest(heap, pattern);
      other = lists::rest(heap, other);
    } else if (retry && retry->second.length() != 0) {
      retry->second = lists::rest(heap, retry->second);
      std::tie(pattern, other) = *retry;
    } else {
      return false;
    }
  }
  return true;
}

std::vector<Value> candidateTheorems(Runtime& runtime, Value type, Value calling, bool isPattern) {
  Heap& heap = runtime.heap;
  std::vector<Value> names;
  for (const Global* theorem : runtime.globals.theorems()) {
    const Value definition = theorem->procedure->definition;
    if (lists::first(heap, definition) != type)
      continue;
    const Value own = lists::at(heap, definition, 2);
    if (isPattern ? mayMatch(heap, calling, own, true) : mayMatch(heap, own, calling, false))
      names.push_back(Value::name(theorem->name));
  }
  return names;
}

void Goal::begin(CallPattern& pattern, Frame frame, Value recommendation) {
  const bool computed = pattern.term.kind == Term::Kind::Computed;
  if (computed || pattern.theoremsVersion != runtime_.globals.theoremsVersion()) {
    const Value calling = computed ? frame[pattern.term.variable.slot] : pattern.term.value;
    pattern.possibilities = lists::make(
        runtime_.heap, candidateTheorems(runtime_, pattern.theoremType, calling, !computed));
    pattern.theoremsVersion = runtime_.globals.theoremsVersion();
  }
  state_[goal::possibilities] = pattern.possibilities;
  state_[goal::running] = Value::nil();
  recommend(recommendation.isNil() ? lists::prepend(runtime_.heap, words::use, Value::nil())
                                   : recommendation);
}

void Goal::recommend(Value recommendation) {
  Heap& heap = runtime_.heap;
  recommendation = chains::asList(heap, recommendation);
  const Value mode = recommendation.isRoundList() && recommendation.length() != 0
                         ? lists::first(heap, recommendation)
                         : Value::nil();
  if (mode != words::use && mode != words::use1 && mode != words::tryAll)
    throwWrongArgument(ErrorKind::BadArgument, recommendation,
                       "a recommendation that starts with USE, USE1 or TRY");
  state_[goal::mode] = mode;
  state_[goal::elements] = recommendation.length() == 1
                               ? lists::prepend(heap, anyName, Value::nil())
                               : lists::rest(heap, recommendation);
  state_[goal::position] = Value::small(0);
}

std::optional<Goal::Candidate> Goal::next(Value theoremType) {
  Heap& heap = runtime_.heap;
  Value& elements = state_[goal::elements];
  Value& position = state_[goal::position];
  while (elements.length() != 0) {
    const Value element = lists::first(heap, elements);
    const bool named = element.isIdentifier();
    const auto index = static_cast<std::uint32_t>(position.asSmall());
    if (index >= (named ? 1 : possibilities().length())) {
      elements = lists::rest(heap, elements);
      position = Value::small(0);
      continue;
    }
    position = Value::small(index + 1);
    const Value name = named ? element : lists::at(heap, possibilities(), index);
    if (isTheoremOf(runtime_, name, theoremType)) {
      state_[goal::running] = words::t;
      return Candidate{name, named ? anyName : element};
    }
  }
  return std::nullopt;
}

void Goal::take(Value name) {
  Heap& heap = runtime_.heap;
  Value after = possibilities();
  while (after.length() != 0 && lists::first(heap, after) != name)
    after = lists::rest(heap, after);
  if (after.length() == 0)
    return;
  const std::uint32_t index = possibilities().length() - after.length();
  const std::array parts{possibilities().truncated(index), lists::rest(heap, after)};
  state_[goal::possibilities] = index == 0 ? parts[1] : lists::splice(heap, parts, 0b11);
  const bool named = lists::first(heap, state_[goal::elements]).isIdentifier();
  if (!named && index < state_[goal::position].asSmall())
    state_[goal::position] = Value::small(state_[goal::position].asSmall() - 1);
}

Value Goal::recommendation() const {
  return lists::prepend(runtime_.heap, state_[goal::mode], state_[goal::elements]);
}

} // namespace plener
