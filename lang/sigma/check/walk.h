#pragma once

#include "lang/sigma/syntax.h"

#include <concepts>
#include <map>
#include <utility>

namespace plener::sigma {

/// Several lambdas as one visitor.
template <typename... Lambdas>
struct Overloaded : Lambdas... {
  using Lambdas::operator()...;
};
template <typename... Lambdas>
Overloaded(Lambdas...) -> Overloaded<Lambdas...>;

/// What surrounds a node, within the tree that is being walked.
class Context {
public:
  /// Inside a `not`, left of `->`, or in the condition of an `if`.
  bool isNegated() const { return isNegated_; }
  /// The innermost declaration of a VAR, by a quantifier or in the head of a `pred`, `func` or
  /// query. Null if it is free.
  const Variable* variable(std::string_view name) const { return lookUp(variables_, name); }
  /// The parameter in braces that a NAME stands for, if any.
  const Parameter* parameter(std::string_view name) const { return lookUp(parameters_, name); }

  std::vector<std::string_view> variableNames() const { return namesIn(variables_); }
  std::vector<std::string_view> parameterNames() const { return namesIn(parameters_); }

protected:
  bool setNegated(bool isNegated) { return std::exchange(isNegated_, isNegated); }
  void declare(const Parameter& parameter) { parameters_.emplace(parameter.name.text, &parameter); }
  void declare(const Variable& variable) {
    const auto entry = variables_.try_emplace(variable.name.text).first;
    hidden_.emplace_back(entry, std::exchange(entry->second, &variable));
  }
  /// Ends the scopes of the variables that were declared last.
  void forget(std::size_t count) {
    for (; count > 0; --count, hidden_.pop_back())
      if (const auto [entry, outer] = hidden_.back(); outer != nullptr)
        entry->second = outer;
      else
        variables_.erase(entry);
  }

private:
  template <typename Declaration>
  using Scope = std::map<std::string, const Declaration*, std::less<>>;

  template <typename Declaration>
  static const Declaration* lookUp(const Scope<Declaration>& scope, std::string_view name) {
    const auto found = scope.find(name);
    return found == scope.end() ? nullptr : found->second;
  }

  template <typename Declaration>
  static std::vector<std::string_view> namesIn(const Scope<Declaration>& scope) {
    std::vector<std::string_view> names;
    names.reserve(scope.size());
    for (const auto& entry : scope)
      names.push_back(entry.first);
    return names;
  }

  bool isNegated_ = false;
  Scope<Variable> variables_;
  Scope<Parameter> parameters_;
  std::vector<std::pair<Scope<Variable>::iterator, const Variable*>> hidden_;
};

/// One of the types, const or not.
template <typename Node, typename... Types>
concept NodeOf = (std::same_as<std::remove_const_t<Node>, Types> || ...);

/// The traversal behind `walk`.
template <typename Visitor>
class Walker : Context {
public:
  explicit Walker(Visitor& visitor) : visitor_(visitor) {}

  void enter(NodeOf<Item> auto& item) {
    std::visit([this](auto& each) { this->enter(each); }, item);
  }

  void enter(NodeOf<Use, Sort, Set, Show> auto& /*item*/) {}
  void enter(NodeOf<Relation> auto& relation) { enterAll(relation.columns); }
  void enter(NodeOf<Run> auto& run) { enter(run.body); }

  void enter(NodeOf<Predicate> auto& predicate) {
    for (const Parameter& each : predicate.parameters)
      declare(each);
    enterAll(predicate.variables);
    if (predicate.value)
      enter(*predicate.value);
    else
      enter(predicate.body);
  }

  void enter(NodeOf<Procedure> auto& procedure) {
    for (const Parameter& each : procedure.parameters)
      declare(each);
    enter(procedure.body);
  }

  void enter(NodeOf<Query> auto& query) {
    enterAll(query.columns);
    enter(query.formula);
  }

  void enter(NodeOf<Step> auto& step) {
    offer(step);
    if (step.kind == Step::Kind::Call)
      offer(step.callee);
    if (step.kind == Step::Kind::Formula)
      enter(step.formula);
    for (auto& dummy : step.dummies)
      offer(dummy);
    enterAll(step.steps);
  }

  void enter(NodeOf<Formula> auto& formula) {
    offer(formula);
    if (formula.kind == Formula::Kind::Atom)
      offer(formula.callee);
    enterAll(formula.terms);
    enterAll(formula.variables);
    bool negatesNext = formula.kind == Formula::Kind::Not || formula.kind == Formula::Kind::Implies;
    for (auto& operand : formula.operands)
      if (std::exchange(negatesNext, false))
        enterNegated(operand);
      else
        enter(operand);
    forget(formula.variables.size());
  }

  void enter(NodeOf<Term> auto& term) {
    offer(term);
    if (term.kind == Term::Kind::Port)
      offer(term.port);
    if (term.kind == Term::Kind::Call)
      offer(term.callee);
    for (auto& condition : term.condition)
      enterNegated(condition);
    enterAll(term.operands);
  }

private:
  /// A variable's list lies outside its scope.
  void enter(NodeOf<Variable> auto& declaration) {
    offer(declaration);
    enterAll(declaration.list);
    declare(declaration);
  }

  void enterAll(auto& nodes) {
    for (auto& node : nodes)
      enter(node);
  }

  void enterNegated(auto& formula) {
    const bool wasNegated = setNegated(true);
    enter(formula);
    setNegated(wasNegated);
  }

  template <typename Node>
  void offer([[maybe_unused]] Node& node) {
    if constexpr (std::invocable<Visitor&, Node&, const Context&>)
      visitor_(node, static_cast<const Context&>(*this));
    else if constexpr (std::invocable<Visitor&, Node&>)
      visitor_(node);
  }

  Visitor& visitor_;
};

/// Goes through an item, a step, a formula or a term in text order, each node before its parts.
/// Calls `visitor(node)` or `visitor(node, context)` on each Step, Formula, Term, Variable,
/// Reference and Port for which there is such a call. The ports in the head of a procedure are not
/// visited. If the tree is not const, the visitor may change or replace the node that it is given.
template <typename Tree, typename Visitor>
void walk(Tree& tree, Visitor&& visitor) {
  Walker<std::remove_reference_t<Visitor>>(visitor).enter(tree);
}

} // namespace plener::sigma
