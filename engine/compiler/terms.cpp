// Patterns that the machine reads as data: T-patterns, and what a search can tell the index.

#include "engine/compiler/compiler.h"

namespace plener {

/// The variables that a pattern may have assigned by the time it comes to some element.
struct Compiler::Assigned {
  bool any = false;
  std::vector<SymbolId> names;

  bool includes(SymbolId name) const {
    return any || std::find(names.begin(), names.end(), name) != names.end();
  }
};

CallPattern* Compiler::newPattern(Term term, Value theoremType) {
  auto& pattern = code_.unit().patterns.emplace_back(std::make_unique<CallPattern>());
  pattern->term = std::move(term);
  pattern->theoremType = theoremType;
  return pattern.get();
}

/// Of a well-formed T-pattern, or a part of one.
Term Compiler::term(Expression expression) {
  const Value value = expression.value;
  const Entering entering(*this, expression);
  if (isConstant(value))
    return {Term::Kind::Plain, value};
  if (isReference(value, Prefix::Colon))
    return {Term::Kind::Constant, value};
  if (value.isReference())
    return {value.prefix() == Prefix::Dot ? Term::Kind::Dot : Term::Kind::Star, value,
            code_.variable(value.symbol())};
  Term list{Term::Kind::List, value};
  for (const Expression& each : elements(value))
    list.items.push_back(term(each));
  return list;
}

CallPattern* Compiler::searchKeys(Value pattern) {
  CallPattern* keys = newPattern({Term::Kind::List, pattern});
  Assigned assigned;
  for (const Expression& each : elements(pattern)) {
    if (isSegmented(each.value)) {
      keys->openEnded = true;
      break;
    }
    keys->term.items.push_back(searchKey(each, assigned));
  }
  return keys;
}

/// An element is a key if its value at the start of the match is the one that it is compared with.
Term Compiler::searchKey(Expression expression, Assigned& assigned) {
  const Value value = expression.value;
  if (isConstant(value) || (isReference(value, Prefix::Colon) && !assigned.any) ||
      (isReference(value, Prefix::Dot) && !assigned.includes(value.symbol())))
    return term(expression);
  if (!value.isRoundList()) {
    noteAssignments(expression, assigned);
    return {};
  }
  const Entering entering(*this, expression);
  Term list{Term::Kind::List, value};
  for (const Expression& each : elements(value))
    list.items.push_back(searchKey(each, assigned));
  return list;
}

void Compiler::noteAssignments(Expression pattern, Assigned& assigned) {
  const Value value = pattern.value;
  if (value.isReference() && simpleVersion(value.prefix()) == Prefix::Star)
    assigned.names.push_back(value.symbol());
  if (!value.isList() || value.length() == 0)
    return;
  if (!value.isRoundList()) {
    const Global* head = headOf(value);
    const bool transparent =
        head != nullptr && head->matcher != nullptr && head->matcher->id != BuiltinId::PatMatcher;
    assigned.any |= !transparent && !isPlain(value);
  }
  const Entering entering(*this, pattern);
  for (const Expression& each : elements(value))
    noteAssignments(each, assigned);
}

} // namespace plener
