#include "engine/machine/terms.h"

#include "engine/machine/scope.h"
#include "engine/values/chains.h"

#include <llvm/ADT/SmallVector.h>

namespace plener {
namespace {

using Kind = Term::Kind;
using Values = llvm::SmallVector<Value, 8>;

bool isVariable(const Term& term) {
  return term.kind == Kind::Dot || term.kind == Kind::Star;
}

class PatternMatcher {
public:
  explicit PatternMatcher(Machine& machine)
      : machine_(machine), heap_(machine.runtime.heap), links_(machine.links) {}

  bool match(BoundTerm left, BoundTerm right) {
    const Term& ours = left.term;
    const Term& theirs = right.term;
    if (ours.kind == Kind::List && theirs.kind == Kind::List) {
      if (ours.items.size() != theirs.items.size())
        return false;
      for (std::size_t index = 0; index < ours.items.size(); ++index)
        if (!match({ours.items[index], left.frame}, {theirs.items[index], right.frame}))
          return false;
      return true;
    }
    if (ours.kind == Kind::Plain && ours.value == theirs.value)
      return true;
    // The side that is a pattern to the other's expression: *X before .X, and .X before a list.
    return rank(ours) > rank(theirs) ? matchAgainst(left, right) : matchAgainst(right, left);
  }

private:
  static int rank(const Term& term) {
    if (isVariable(term))
      return term.kind == Kind::Star ? 3 : 2;
    return term.kind == Kind::List ? 1 : 0;
  }

  Value& variable(BoundTerm bound) {
    return scope::locate(heap_, bound.frame, bound.term.variable);
  }

  bool matchAgainst(BoundTerm pattern, BoundTerm other) {
    if (!isVariable(pattern.term) || other.term.kind != Kind::List)
      return matchTerm(pattern, termOf(other));
    Value& slot = variable(pattern);
    const bool forgets = pattern.term.kind == Kind::Star;
    if (mentions(other, slot)) {
      // Rule 3 allows it if either side is a plain expression; rules 7 and 8 do not.
      if (const Value list = knownValue(machine_, other); !list.isLink())
        return matchTerm(pattern, list);
      const Value value = links_.resolve(slot);
      return !forgets && !value.isLink() && matchTerm(other, value);
    }
    const Value before = links_.follow(slot);
    if (!forgets && before != Value::unassigned())
      return matchTerm(other, before);
    const Value list = termOf(other);
    const bool linked = before != Value::unassigned() && links_.resolve(before).isLink();
    return !(linked && links_.occurs(before, list)) && matchTerm(pattern, list);
  }

  bool mentions(BoundTerm bound, const Value& slot) {
    if (isVariable(bound.term))
      return &variable(bound) == &slot;
    return std::any_of(bound.term.items.begin(), bound.term.items.end(), [&](const Term& item) {
      return mentions({item, bound.frame}, slot);
    });
  }

  /// Against a term in the sense of links.h.
  bool matchTerm(BoundTerm pattern, Value term) {
    switch (pattern.term.kind) {
    case Kind::Star: machine_.log.assign(variable(pattern), term); return true;
    case Kind::Dot: return links_.match(variable(pattern), term);
    case Kind::List: break;
    default: return links_.unify(termOf(pattern), term);
    }
    const std::vector<Term>& items = pattern.term.items;
    term = chains::asList(heap_, links_.follow(term));
    if (term.isLink() && term.length() == 0)
      return links_.unify(termOf(pattern), term);
    if (!(term.isLink() || term.isRoundList()) || term.length() != items.size())
      return false;
    for (std::uint32_t index = 0; index < items.size(); ++index)
      if (!matchTerm({items[index], pattern.frame}, links_.partOf(term, index)))
        return false;
    return true;
  }

  /// Gives `*X`, and a `.X` with nothing to its name, a link of their own.
  Value termOf(BoundTerm bound) {
    const Term& term = bound.term;
    if (isVariable(term)) {
      Value& slot = variable(bound);
      if (term.kind == Kind::Star || slot == Value::unassigned())
        machine_.log.assign(slot, links_.newLink());
      return links_.follow(slot);
    }
    if (term.kind == Kind::List) {
      Values items;
      for (const Term& item : term.items)
        items.push_back(termOf({item, bound.frame}));
      return links_.listOf(items);
    }
    const Value value = knownValue(machine_, bound);
    if (value.isLink())
      throwUnknownConstant(term.value.symbol());
    return value;
  }

  Machine& machine_;
  Heap& heap_;
  Links& links_;
};

} // namespace

bool matchPatterns(Machine& machine, BoundTerm calling, BoundTerm theorem) {
  return PatternMatcher(machine).match(calling, theorem);
}

Value knownValue(Machine& machine, BoundTerm bound) {
  const Term& term = bound.term;
  switch (term.kind) {
  case Kind::Plain: return term.value;
  case Kind::Constant: return machine.runtime.globals[term.value.symbol()].constant;
  case Kind::Computed: return bound.frame[term.variable.slot];
  case Kind::Dot: {
    const Value* slot = scope::tryLocate(machine.runtime.heap, bound.frame, term.variable);
    return slot != nullptr ? machine.links.resolve(*slot) : Value::unassigned();
  }
  case Kind::List: break;
  default: return Value::unassigned();
  }
  Values items;
  for (const Term& item : term.items) {
    items.push_back(knownValue(machine, {item, bound.frame}));
    if (items.back().isLink())
      return Value::unassigned();
  }
  return lists::make(machine.runtime.heap, items);
}

Value instantiate(Machine& machine, BoundTerm bound) {
  if (bound.term.kind != Kind::List) {
    const Value value = knownValue(machine, bound);
    return value.isLink() ? bound.term.value : value;
  }
  Values items;
  for (const Term& item : bound.term.items)
    items.push_back(instantiate(machine, {item, bound.frame}));
  return lists::make(machine.runtime.heap, items);
}

Query queryOf(Machine& machine, const CallPattern& keys, Frame frame) {
  const std::vector<Term>& items = keys.term.items;
  const auto length = static_cast<std::uint32_t>(items.size());
  Query query{keys.openEnded ? Query::anyLength : length};
  for (std::uint32_t position = 0; position < std::min(length, Query::mostPositions); ++position) {
    const Term& item = items[position];
    if (item.kind == Kind::Opaque)
      continue;
    const Value key = item.kind == Kind::Plain ? item.value : knownValue(machine, {item, frame});
    if (!key.isLink())
      query.require(machine.runtime.heap, position, key);
  }
  return query;
}

} // namespace plener
