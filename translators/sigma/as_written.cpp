#include "translators/sigma/as_written.h"

#include <utility>

namespace plener::sigma {
namespace {

void listFiniteSorts(Group& group, Body& body, const Declarations& declarations) {
  std::vector<Part> parts;
  for (Part& part : group.parts) {
    for (Group& inner : part.groups)
      listFiniteSorts(inner, body, declarations);
    if (part.kind == Part::Kind::ForAll && part.callee) {
      const Sort& sort = *declarations[std::exchange(part.callee, {}).text].sort;
      Operand list{.constant = {.items = sort.values}};
      if (sort.kind == Sort::Kind::Range) {
        list = {group.locals.emplace_back(static_cast<VariableId>(body.variables.size()))};
        body.variables.push_back({"%" + std::to_string(list.variable)});
        parts.push_back(
            {.kind = Part::Kind::Builtin,
             .builtin = BuiltinId::Interval,
             .operands = {{.constant = sort.values[0]}, {.constant = sort.values[1]}, list}});
        parts.back().summarise();
      }
      part.operands.push_back(std::move(list));
      part.summarise();
    }
    parts.push_back(std::move(part));
  }
  group.parts = std::move(parts);
}

} // namespace

void listFiniteSorts(Body& body, const Declarations& declarations) {
  listFiniteSorts(body.group, body, declarations);
}

Extents::Extents(const Specification& source) {
  for (const Item& item : source.items) {
    if (const auto* predicate = std::get_if<Predicate>(&item)) {
      add(predicate->variables, {});
      add(predicate->body);
      if (predicate->value)
        add(*predicate->value);
    } else if (const auto* query = std::get_if<Query>(&item)) {
      add(query->columns, {});
      add(query->formula);
    } else if (const Step* body = procedureOf(item)) {
      forEachFormula(*body, [this](const Step& step) { add(step.formula); });
    }
  }
}

void Extents::widen(Group& group) const {
  for (Part& part : group.parts) {
    if (const auto found = literals_.find(keyOf(part.span)); found != literals_.end())
      part.span = found->second;
    for (Group& inner : part.groups)
      widen(inner);
  }
}

Span Extents::scopeOf(Span variable) const {
  const auto found = scopes_.find(keyOf(variable));
  return found != scopes_.end() ? found->second : Span{};
}

void Extents::add(const Formula& formula) {
  if (formula.comparisons.size() == 1 && formula.comparisons[0] == BuiltinId::Equal) {
    // The side that is computed last, as partsOf chooses it.
    const auto isSimple = [](const Term& term) { return term.kind <= Term::Kind::Any; };
    const std::size_t side = !isSimple(formula.terms[0]) && isSimple(formula.terms[1]) ? 0 : 1;
    if (formula.terms[side].kind != Term::Kind::If)
      literals_.emplace(keyOf(formula.terms[side].span), formula.span);
  }
  add(formula.variables, formula.span);
  for (const Term& each : formula.terms)
    add(each);
  for (const Formula& each : formula.operands)
    add(each);
}

void Extents::add(const Term& term) {
  if (term.kind > Term::Kind::Any && term.kind != Term::Kind::List)
    computed_.insert(keyOf(term.span));
  for (const Term& each : term.operands)
    add(each);
  for (const Formula& each : term.condition)
    add(each);
}

void Extents::add(const std::vector<Variable>& variables, Span scope) {
  for (const Variable& each : variables) {
    const Span name = each.name.span;
    scopes_.emplace(keyOf(name), scope);
    if (each.sort)
      literals_.emplace(keyOf(each.sort.span), Span{name.file, name.begin, each.sort.span.end});
    for (const Term& list : each.list) {
      add(list);
      if (list.kind <= Term::Kind::Any)
        literals_.emplace(keyOf(list.span), Span{name.file, name.begin, list.span.end});
    }
  }
}

} // namespace plener::sigma
