#include "translators/sigma/formulas.h"

#include <algorithm>

namespace plener::sigma {
namespace {

Term termOf(const Operand& operand, PortOf portOf, Span span) {
  if (!operand.isVariable())
    return {Term::Kind::Constant, span, operand.constant};
  return {.kind = Term::Kind::Port, .span = span, .port = portOf(operand.variable)};
}

Formula comparison(BuiltinId sign, std::vector<Term> sides, Span span) {
  return {Formula::Kind::Comparison, span, {}, std::move(sides), {sign}};
}

/// With its sign if it has one.
Formula builtinFormula(const Builtin& callee, std::vector<Term> terms, Span span) {
  if (callee.sign.empty())
    return {Formula::Kind::Atom, span, {{std::string(callee.name), span}}, std::move(terms)};
  if (terms.size() == 2)
    return comparison(callee.id, std::move(terms), span);
  std::vector<Term> sides(2);
  sides[0] = std::move(terms.back());
  terms.pop_back();
  sides[1] = {.kind = callee.id == BuiltinId::Cons ? Term::Kind::List : Term::Kind::Operation,
              .span = span,
              .operation = callee.id,
              .operands = std::move(terms)};
  return comparison(BuiltinId::Equal, std::move(sides), span);
}

Formula around(Formula::Kind kind, Formula operand, Span span) {
  Formula formula{kind, span};
  formula.operands.push_back(std::move(operand));
  return formula;
}

class Writer {
public:
  Writer(const Body& body, const std::vector<Port>& ports)
      : body_(body), mentioned_(body.variables.size()) {
    for (const Body::Variable& each : body.variables)
      ports_.push_back({.bare = {each.name, each.span}, .span = each.span});
    for (std::size_t index = 0; index < ports.size(); ++index)
      ports_[body.places[index]] = ports[index];
  }

  Step step(Span span) {
    Step step{.span = span, .formula = conjunction(body_.group)};
    for (const Part& part : body_.group.parts) {
      if (part.joinsPort) {
        Port port = mention(part.operands[0].variable);
        const Port second = mention(part.operands[1].variable);
        (second.output ? port.output : port.input) = second.soleName();
        step.dummies.push_back(std::move(port));
      }
    }
    for (const VariableId place : body_.places)
      if (!mentioned_[place])
        step.dummies.push_back(ports_[place]);
    return step;
  }

private:
  Port mention(VariableId variable) {
    mentioned_[variable] = true;
    return ports_[variable];
  }

  Formula conjunction(const Group& group, VariableId quantified = Operand::none) {
    Formula all{Formula::Kind::And, group.span};
    for (const Part& each : group.parts)
      if (!each.joinsPort)
        all.operands.push_back(formula(each));
    Formula result = std::move(all.operands.size() == 1 ? all.operands[0] : all);
    // The span of a whole body is that of its item, which says less than that of a lone part.
    if (&group != &body_.group)
      result.span = group.span;
    std::vector<Variable> locals;
    for (const VariableId each : group.locals)
      if (each != quantified && mentioned_[each])
        locals.push_back({ports_[each].bare});
    if (!locals.empty()) {
      result = around(Formula::Kind::Exist, std::move(result), group.span);
      result.variables = std::move(locals);
    }
    return result;
  }

  Formula formula(const Part& part) {
    const auto portOf = [this](VariableId variable) { return mention(variable); };
    if (part.isLiteral())
      return flatFormula(part, portOf);
    if (part.kind == Part::Kind::Not)
      return around(Formula::Kind::Not, conjunction(part.groups[0]), part.span);
    if (part.kind == Part::Kind::ForAll) {
      const VariableId element = part.operands[0].variable;
      Formula all = around(Formula::Kind::ForAll, conjunction(part.groups[0], element), part.span);
      Variable& declared = all.variables.emplace_back(Variable{ports_[element].bare, part.callee});
      if (!part.callee)
        declared.list.push_back(termOf(part.operands[1], portOf, part.span));
      return all;
    }
    Formula either{Formula::Kind::Or, part.span};
    for (const Group& each : part.groups)
      either.operands.push_back(conjunction(each));
    return either;
  }

  const Body& body_;
  std::vector<Port> ports_; ///< For each variable.
  std::vector<bool> mentioned_;
};

} // namespace

Formula flatFormula(const Part& part, PortOf portOf) {
  if (part.kind == Part::Kind::Not)
    return around(Formula::Kind::Not, flatFormula(part.groups[0].parts[0], portOf), part.span);
  std::vector<Term> terms;
  for (const Operand& each : part.operands)
    terms.push_back(termOf(each, portOf, part.span));
  if (part.kind == Part::Kind::Builtin)
    return builtinFormula(builtin(part.builtin), std::move(terms), part.span);
  if (part.kind == Part::Kind::Atom)
    return {Formula::Kind::Atom, part.span, {part.callee}, std::move(terms)};
  return {part.kind == Part::Kind::True ? Formula::Kind::True : Formula::Kind::False, part.span};
}

Step formulaStep(const Body& body, const std::vector<Port>& ports, Span span) {
  return Writer(body, ports).step(span);
}

Port portFor(const Name& name, char mark) {
  Port port{.span = name.span};
  (mark == 'i' ? port.input : port.output) = name;
  return port;
}

std::vector<Port> portsFor(const Body& body, std::string_view reading) {
  std::vector<Port> ports;
  for (std::size_t index = 0; index < reading.size(); ++index) {
    const Body::Variable& variable = body.variables[body.places[index]];
    ports.push_back(portFor({variable.name, variable.span}, reading[index]));
  }
  return ports;
}

Formula atomOf(const Name& callee, const std::vector<Port>& ports, Span span) {
  Formula atom{Formula::Kind::Atom, span, {callee}};
  for (const Port& each : ports)
    atom.terms.push_back({.kind = Term::Kind::Port, .span = each.span, .port = each});
  return atom;
}

} // namespace plener::sigma
