// What `--explain` adds to a search: the claims that library/proofs.plan keeps and prints.

#include "translators/sigma/goals.h"

#include <llvm/Support/Path.h>

namespace plener::sigma {

Node GoalWriter::labelOf(const Meaning& callee) const {
  const auto atom = [&](const std::string& title, const std::string& remark) {
    return list(span_, word("HOLDS", span_), stringNode(title, span_), stringNode(remark, span_));
  };
  const auto fileName = [&](Span span) {
    return llvm::sys::path::filename(lowering_.fileOf(span).name()).str();
  };
  if (const Relation* relation = callee.relation)
    return atom(relation->title, "a fact of " + (relation->source ? relation->source->path.text
                                                                  : fileName(relation->span)));
  const Procedure& procedure = *callee.procedure;
  if (procedure.isAuxiliary)
    return list(span_, word("PART", span_), lowering_.global(procedure.name.text, span_));
  const LineColumn place = lowering_.fileOf(procedure.span).locate(procedure.span.begin);
  return atom(procedure.title, "by " + fileName(procedure.span) + ":" + std::to_string(place.line));
}

/// Built-ins and sorts go without saying.
void GoalWriter::notePremise(const Part& part) {
  const bool isNegated = part.kind == Part::Kind::Not;
  if (!proves_ || (isNegated && part.groups[0].parts.empty()))
    return;
  const Part& literal = isNegated ? part.groups[0].parts.back() : part;
  const Meaning callee = lowering_.declarations[literal.callee.text];
  if (callee.relation == nullptr && callee.procedure == nullptr)
    return;

  Node label = labelOf(callee);
  if (isNegated && callee.procedure != nullptr && callee.procedure->isAuxiliary) {
    const Span span = callee.procedure->span;
    Node names = list(span_);
    for (const Port& each : callee.procedure->ports)
      names.items.push_back(stringNode(each.soleName().text, span_));
    label = list(span_, word("FAILS", span_),
                 stringNode("not (" + lowering_.textOf(span) + ")", span_), std::move(names));
  } else if (isNegated) {
    label.items[1].text.insert(0, "not ");
    label.items[2].text.insert(0, callee.relation != nullptr ? "not " : "no proof ");
  }
  Node values = list(span_);
  for (const Operand& each : literal.operands)
    values.items.push_back(isKnown(each) ? value(each) : word("_", span_));
  add(call(span_, "SET", word(premisesVariable, span_),
           list(span_, list(span_, std::move(label), std::move(values)),
                Node::reference(Prefix::SegmentDot, std::string(premisesVariable), span_))));
}

Node GoalWriter::recordProof(std::span<const VariableId> arguments) const {
  Node premises = dotted(premisesVariable, span_);
  if (owner_ == nullptr)
    return call(span_, "SIGMA:ANSWERED", rowOf(arguments), std::move(premises));
  return call(span_, "SIGMA:PROVED", list(span_, labelOf({.procedure = owner_}), rowOf(arguments)),
              std::move(premises));
}

} // namespace plener::sigma
