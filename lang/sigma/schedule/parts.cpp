#include "lang/sigma/schedule/parts.h"

#include "lang/sigma/check/fresh_names.h"

#include <algorithm>
#include <set>
#include <utility>

namespace plener::sigma {
namespace {

constexpr std::size_t mostParts = 500'000;

class Builder {
public:
  Builder(Body& body, const Declarations& declarations)
      : body_(body), declarations_(declarations), group_(&body.group) {}

  VariableId declarePlace(const Name& name) {
    body_.places.push_back(newVariable({name.text, name.span, true}));
    return scope_[name.text].emplace_back(body_.places.back());
  }

  void formula(const Formula& formula) {
    switch (formula.kind) {
    case Formula::Kind::True: return add({Part::Kind::True, formula.span});
    case Formula::Kind::False: return add({Part::Kind::False, formula.span});
    case Formula::Kind::Atom: return atom(formula.callee.name, terms(formula.terms), formula.span);
    case Formula::Kind::Comparison: return comparison(formula);
    case Formula::Kind::Not: return negation(formula.operands[0], formula.span);
    case Formula::Kind::And:
      for (const Formula& each : formula.operands)
        this->formula(each);
      return;
    case Formula::Kind::Or:
    case Formula::Kind::Implies: return disjunction(formula);
    case Formula::Kind::Exist: exist(formula); return;
    case Formula::Kind::ForAll: return forAll(formula, 0);
    }
  }

  /// Says that `result` is a value of the term.
  void equate(const Operand& result, const Term& term) {
    if (isSimple(term))
      builtin(BuiltinId::Equal, {result, operand(term)}, term.span);
    else
      compute(term, result);
  }

  void requireSort(const Name& sort, VariableId variable) {
    if (sort)
      atom(sort, {{variable}}, sort.span);
  }

  /// Gives the variables that it declares.
  std::vector<VariableId> exist(const Formula& formula) {
    std::vector<VariableId> declared;
    for (const Variable& each : formula.variables) {
      const std::vector<Operand> list = terms(each.list);
      declared.push_back(declareLocal(each.name));
      if (!list.empty())
        builtin(BuiltinId::In, {{declared.back()}, list[0]}, each.list[0].span);
    }
    this->formula(formula.operands[0]);
    for (std::size_t index = 0; index < declared.size(); ++index) {
      requireSort(formula.variables[index].sort, declared[index]);
      scope_[formula.variables[index].name.text].pop_back();
    }
    return declared;
  }

  /// Gives the value of its first name.
  Operand port(const Port& port) {
    std::vector<Operand> names;
    for (const Port& each :
         {Port{.bare = port.bare}, Port{.input = port.input}, Port{.output = port.output}})
      if (const Name& name = each.soleName())
        names.push_back({resolve(name, each)});
    if (names.size() == 2)
      equations_.push_back({.kind = Part::Kind::Builtin,
                            .span = port.span,
                            .builtin = BuiltinId::Equal,
                            .operands = names,
                            .joinsPort = true});
    return names[0];
  }

  VariableId newVariable(Body::Variable variable) {
    body_.variables.push_back(std::move(variable));
    return static_cast<VariableId>(body_.variables.size() - 1);
  }

  /// How each variable that nothing declared was first written.
  std::vector<Port> takeFreePorts() { return std::move(freePorts_); }

  void finish(Span span) {
    std::ranges::for_each(equations_, &Part::summarise);
    body_.group.parts.insert(body_.group.parts.begin(), equations_.begin(), equations_.end());
    body_.group.span = span;
    nameApart();
  }

private:
  static bool isSimple(const Term& term) {
    return term.kind == Term::Kind::Constant || term.kind == Term::Kind::Port ||
           term.kind == Term::Kind::Any;
  }

  VariableId declareLocal(const Name& name) {
    group_->locals.push_back(newVariable({name.text, name.span, true}));
    return scope_[name.text].emplace_back(group_->locals.back());
  }

  Operand temporary(Span span) {
    return {group_->locals.emplace_back(newVariable({"T" + std::to_string(++temporaries_), span}))};
  }

  VariableId resolve(const Name& name, Port written) {
    const std::vector<VariableId>& visible = scope_[name.text];
    if (visible.empty()) {
      written.span = name.span;
      freePorts_.push_back(std::move(written));
      return declarePlace(name);
    }
    Span& first = body_.variables[visible.back()].span;
    first = std::min(first, name.span, startsBefore);
    return visible.back();
  }

  void add(Part part) {
    if (++count_ > mostParts)
      throw TooManyParts{part.span};
    part.summarise();
    group_->parts.push_back(std::move(part));
  }

  Group nested(Span span, const auto& fill) {
    Group group{.span = span};
    Group* outer = std::exchange(group_, &group);
    fill();
    group_ = outer;
    return group;
  }

  /// `length(L) = a` is merely false, but a printed stage that said `length(L, a)` would be
  /// refused.
  void hideMisfits(const Meaning& callee, std::vector<Operand>& operands, Span span) {
    for (std::size_t index = 0; index < operands.size(); ++index) {
      Operand& each = operands[index];
      if (each.isVariable() || declarations_.holds(callee.sortOfPlace(index), each.constant))
        continue;
      const Operand constant = std::exchange(each, temporary(span));
      builtin(BuiltinId::Equal, {each, constant}, span);
    }
  }

  void builtin(BuiltinId id, std::vector<Operand> operands, Span span) {
    hideMisfits({.builtin = &sigma::builtin(id)}, operands, span);
    add({Part::Kind::Builtin, span, id, {}, std::move(operands)});
  }

  void atom(const Name& callee, std::vector<Operand> operands, Span span) {
    const Meaning meaning = declarations_[callee.text];
    if (meaning.builtin != nullptr)
      return builtin(meaning.builtin->id, std::move(operands), span);
    if (meaning.relation != nullptr)
      hideMisfits(meaning, operands, span);
    add({.kind = Part::Kind::Atom,
         .span = span,
         .callee = callee,
         .operands = std::move(operands),
         .callsDefinition = meaning.isDefinition()});
  }

  /// Whether `result = term` can do without a new variable. An `if` is scheduled by its variables,
  /// and a variable that keeps its sort in a printed stage might not fit the place of the result.
  bool canStandAsResult(const Operand& result, const Term& term) const {
    return result.isVariable() ? !sorted_.contains(result.variable) : term.kind != Term::Kind::If;
  }

  void comparison(const Formula& formula) {
    const std::vector<Term>& sides = formula.terms;
    if (sides.size() == 2 && formula.comparisons[0] == BuiltinId::Equal) {
      const std::size_t given = !isSimple(sides[0]) && isSimple(sides[1]) ? 1 : 0;
      const Operand result = operand(sides[given]);
      const Term& other = sides[1 - given];
      if (canStandAsResult(result, other))
        return equate(result, other);
      return builtin(BuiltinId::Equal, {result, operand(other)}, formula.span);
    }
    Operand left = operand(sides[0]);
    for (std::size_t index = 1; index < sides.size(); ++index) {
      const Operand right = operand(sides[index]);
      builtin(formula.comparisons[index - 1], {std::exchange(left, right), right}, formula.span);
    }
  }

  void negation(const Formula& negated, Span span) {
    Part part{Part::Kind::Not, span};
    part.groups.push_back(nested(negated.span, [&] { formula(negated); }));
    add(std::move(part));
  }

  void disjunction(const Formula& either) {
    Part part{Part::Kind::Or, either.span};
    for (const Formula& each : either.operands) {
      const bool isPremise = either.kind == Formula::Kind::Implies && part.groups.empty();
      part.groups.push_back(
          nested(each.span, [&] { isPremise ? negation(each, each.span) : formula(each); }));
    }
    add(std::move(part));
  }

  void forAll(const Formula& quantified, std::size_t index) {
    if (index == quantified.variables.size())
      return formula(quantified.operands[0]);
    const Variable& variable = quantified.variables[index];
    Part part{Part::Kind::ForAll, quantified.span, {}, variable.sort, terms(variable.list)};
    part.groups.push_back(nested(quantified.operands[0].span, [&] {
      part.operands.insert(part.operands.begin(), {declareLocal(variable.name)});
      if (variable.sort)
        sorted_.insert(part.operands[0].variable);
      forAll(quantified, index + 1);
      scope_[variable.name.text].pop_back();
    }));
    add(std::move(part));
  }

  std::vector<Operand> terms(std::span<const Term> all) {
    std::vector<Operand> operands;
    for (const Term& each : all)
      operands.push_back(operand(each));
    return operands;
  }

  Operand operand(const Term& term) {
    if (term.kind == Term::Kind::Constant)
      return {.constant = term.constant};
    if (term.kind == Term::Kind::Port)
      return port(term.port);
    Operand result = temporary(term.span);
    if (term.kind != Term::Kind::Any)
      compute(term, result);
    return result;
  }

  void compute(const Term& term, const Operand& result) {
    if (term.kind == Term::Kind::If)
      return conditional(term, result);
    std::vector<Operand> operands = terms(term.operands);
    if (term.kind == Term::Kind::List)
      return list(operands, result, term.span);
    operands.push_back(result);
    if (term.kind == Term::Kind::Call)
      return atom(term.callee.name, std::move(operands), term.span);
    if (term.kind == Term::Kind::Negative)
      operands.insert(operands.begin(), {.constant = Constant::integer("0")});
    builtin(term.kind == Term::Kind::Negative ? BuiltinId::Subtract : term.operation,
            std::move(operands), term.span);
  }

  /// The last operand is the tail.
  void list(const std::vector<Operand>& operands, const Operand& result, Span span) {
    Operand tail = operands.back();
    for (std::size_t index = operands.size() - 1; index-- > 0;) {
      const Operand longer = index == 0 ? result : temporary(span);
      builtin(BuiltinId::Cons, {operands[index], std::exchange(tail, longer), longer}, span);
    }
  }

  void conditional(const Term& term, const Operand& result) {
    const Formula& condition = term.condition[0];
    Part part{Part::Kind::Or, term.span};
    part.groups.push_back(nested(term.span, [&] {
      formula(condition);
      equate(result, term.operands[0]);
    }));
    part.groups.push_back(nested(term.span, [&] {
      negation(condition, condition.span);
      equate(result, term.operands[1]);
    }));
    add(std::move(part));
  }

  /// The places have first claim to their names, then the variables that the user has named.
  void nameApart() {
    FreshNames names;
    std::vector<bool> named(body_.variables.size());
    const auto name = [&](VariableId id) {
      Body::Variable& variable = body_.variables[id];
      if (!named[id])
        variable.name = names.fresh(variable.name);
      named[id] = true;
    };
    std::ranges::for_each(body_.places, name);
    for (const bool isWritten : {true, false})
      for (VariableId id = 0; id < named.size(); ++id)
        if (body_.variables[id].isWritten == isWritten)
          name(id);
  }

  Body& body_;
  const Declarations& declarations_;
  Group* group_;
  std::map<std::string, std::vector<VariableId>> scope_; ///< The innermost is last.
  std::vector<Port> freePorts_;
  std::set<VariableId> sorted_; ///< Those of `for_all X: S`.
  std::vector<Part> equations_; ///< Of two-name ports, which hold even under `not` or `or`.
  std::size_t temporaries_ = 0;
  std::size_t count_ = 0;
};

bool isCountable(const Name& name, const Declarations& declarations) {
  const Sort* sort = declarations[name.text].sort;
  while (sort != nullptr && sort->kind == Sort::Kind::ListOf)
    sort = declarations[sort->element.text].sort;
  return sort != nullptr &&
         (sort->isFinite() || sort->kind == Sort::Kind::Nat || sort->kind == Sort::Kind::Int);
}

bool isSearchSort(const Name& name, const Declarations& declarations) {
  return isCountable(name, declarations) && !declarations[name.text].sort->isFinite();
}

} // namespace

void Part::summarise() {
  free.clear();
  for (const Operand& each : operands)
    if (each.isVariable())
      free.push_back(each.variable);
  std::vector<VariableId> bound;
  for (const Group& group : groups) {
    bound.insert(bound.end(), group.locals.begin(), group.locals.end());
    for (const Part& inner : group.parts) {
      free.insert(free.end(), inner.free.begin(), inner.free.end());
      callsDefinition |= inner.callsDefinition;
    }
  }
  std::ranges::sort(bound);
  std::erase_if(free, [&](VariableId each) { return std::ranges::binary_search(bound, each); });
  std::ranges::sort(free);
  free.erase(std::unique(free.begin(), free.end()), free.end());
}

std::string StepBody::reading() const {
  return readingOf(ports);
}

std::string QueryBody::reading() const {
  std::string reading;
  for (const Name& sort : searchSorts)
    reading += sort ? 'i' : 'o';
  return reading;
}

Body partsOf(const Predicate& predicate, const Declarations& declarations) {
  Body body;
  Builder builder(body, declarations);
  for (const Variable& each : predicate.variables)
    builder.declarePlace(each.name);
  if (predicate.value) {
    body.places.push_back(builder.newVariable({"Value", predicate.value->span}));
    builder.equate({body.places.back()}, *predicate.value);
    builder.requireSort(predicate.valueSort, body.places.back());
  } else {
    builder.formula(predicate.body);
  }
  for (std::size_t index = 0; index < predicate.variables.size(); ++index)
    builder.requireSort(predicate.variables[index].sort, body.places[index]);
  builder.finish(predicate.span);
  return body;
}

StepBody partsOf(const Step& formula, const Declarations& declarations) {
  StepBody body;
  Builder builder(body, declarations);
  builder.formula(formula.formula);
  for (const Port& each : formula.dummies)
    builder.port(each);
  builder.finish(formula.span);
  body.ports = builder.takeFreePorts();
  return body;
}

QueryBody partsOf(const Query& query, const Declarations& declarations) {
  const auto searchSortOf = [&](const Variable& variable) {
    return query.limit && isSearchSort(variable.sort, declarations) ? variable.sort : Name{};
  };
  QueryBody body;
  Builder builder(body, declarations);
  for (const Variable& each : query.columns) {
    builder.declarePlace(each.name);
    body.searchSorts.push_back(searchSortOf(each));
  }
  std::vector<VariableId> quantified;
  if (query.formula.kind == Formula::Kind::Exist)
    quantified = builder.exist(query.formula);
  else
    builder.formula(query.formula);
  for (std::size_t index = 0; index < query.columns.size(); ++index)
    builder.requireSort(query.columns[index].sort, body.places[index]);

  if (query.columns.empty())
    std::ranges::stable_sort(body.places, startsBefore,
                             [&](VariableId id) { return body.variables[id].span; });
  body.columns = body.places.size();
  body.searchSorts.resize(body.columns);
  for (std::size_t index = 0; index < quantified.size(); ++index) {
    if (const Name sort = searchSortOf(query.formula.variables[index])) {
      std::erase(body.group.locals, quantified[index]);
      body.places.push_back(quantified[index]);
      body.searchSorts.push_back(sort);
    }
  }
  builder.finish(query.span);
  return body;
}

} // namespace plener::sigma
