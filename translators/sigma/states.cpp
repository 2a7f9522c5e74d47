#include "translators/sigma/states.h"

#include "translators/sigma/goals.h"

#include <llvm/ADT/IntEqClasses.h>

namespace plener::sigma {
namespace {

/// Variables that the formula says are equal share a class here, so that they can be joined on.
llvm::IntEqClasses findEqualities(const Body& body) {
  llvm::IntEqClasses equal(body.variables.size());
  for (const Part& part : body.group.parts)
    if (part.equatesVariables())
      equal.join(part.operands[0].variable, part.operands[1].variable);
  return equal;
}

/// A step of a T-procedure is one step for a debugger too, however many rows it reads.
void forgetSpans(Group& group) {
  for (Part& part : group.parts) {
    part.span = {};
    std::ranges::for_each(part.groups, forgetSpans);
  }
}

} // namespace

std::vector<Node> StateWriter::write(const Step& step) {
  std::vector<Node> forms;
  write(step, forms);
  return forms;
}

Node StateWriter::namesOf(const std::vector<Name>& variables, Span span) const {
  Node names = list(span);
  for (const Name& each : variables) {
    names.items.push_back(word(lowering_.variable(each.text), span));
    lowering_.spell(names.items.back().text, each.text);
  }
  return names;
}

void StateWriter::write(const Step& step, std::vector<Node>& forms) {
  const Span span = step.span;
  Node after;
  switch (step.kind) {
  case Step::Kind::Sequence:
    for (const Step& each : step.steps)
      write(each, forms);
    return;
  case Step::Kind::Empty:
    after = call(span, "SIGMA:EMPTY", dotted(variable, span), namesOf(step.variables, span));
    break;
  case Step::Kind::Formula: after = afterFormula(step); break;
  case Step::Kind::Loop: after = afterLoop(step); break;
  case Step::Kind::Call: after = afterCall(step); break;
  }
  forms.push_back(lowering_.step(call(span, "SET", word(variable, span), std::move(after))));
}

Node StateWriter::afterFormula(const Step& step) {
  const Span span = step.span;
  StepBody body = partsOf(step, lowering_.declarations);
  lowering_.scheduler.schedule(body, body.reading());
  if (lowering_.isStepped())
    forgetSpans(body.group);
  GoalWriter writer(lowering_, owner_, body, body.reading(), /*proves=*/false);
  std::vector<Node> goals = writer.write();

  const llvm::IntEqClasses equal = findEqualities(body);
  std::vector<Name> inputs;
  std::vector<Name> outputs;
  std::vector<VariableId> written;
  Node row = list(span);
  Node keys = list(span);
  Node knownKeys = list(span);
  Node knownValues = list(span);
  for (std::size_t index = 0; index < body.ports.size(); ++index) {
    const VariableId place = body.places[index];
    const Node key = word(writer.nameOf(equal.findLeader(place)), span);
    if (body.ports[index].output) {
      outputs.push_back(body.ports[index].output);
      written.push_back(place);
    } else if (body.ports[index].input) {
      inputs.push_back(body.ports[index].input);
      row.items.push_back(starred(writer.nameOf(place), span));
      keys.items.push_back(key);
    } else {
      knownKeys.items.push_back(key);
      knownValues.items.push_back(dotted(writer.nameOf(place), span));
    }
  }
  Node source = call(span, "SIGMA:ROW", dotted(variable, span), namesOf(inputs, span));
  if (std::ranges::any_of(body.group.parts, &Part::equatesVariables))
    source = call(span, "SIGMA:MATCH", dotted(variable, span), namesOf(inputs, span),
                  std::move(keys), std::move(knownKeys), std::move(knownValues));
  if (!inputs.empty())
    goals.insert(goals.begin(), call(span, "IS", std::move(row), std::move(source)));
  Node search =
      call(span, "#ALL", extended(namesOf(inputs, span), writer.variables().items),
           outputs.empty() ? list(span, symbolNode("true", span)) : writer.rowOf(written));
  if (outputs.empty())
    outputs.push_back({std::string(truthValue)});
  return call(span, "SIGMA:ADD", dotted(variable, span), namesOf(outputs, span),
              extended(std::move(search), std::move(goals)));
}

/// Backtracking restores the state for each row.
Node StateWriter::afterLoop(const Step& loop) {
  constexpr std::string_view elements = "%ELEMENTS";
  const Span span = loop.span;
  const Node names = namesOf(loop.variables, span);
  Node ends = call(
      span, "FIND", word("ALL", span), list(span, word(elements, span)), dotted(variable, span),
      call(span, "IS", list(span, starred(elements, span), starred(variable, span)),
           call(span, "SIGMA:START", dotted(variable, span), names.items[1])),
      extended(call(span, "LOOP", names.items[0], dotted(elements, span)), write(loop.steps[0])));
  return call(span, "SIGMA:JOIN", dotted(variable, span),
              namesOf(lowering_.ports.of(loop).outputs, span), std::move(ends));
}

/// An open procedure is a function from a state, and its unfixed variables, to a state.
Node StateWriter::afterCall(const Step& step) {
  const Span span = step.span;
  const Procedure& callee = *lowering_.declarations[step.callee.name.text].procedure;
  Node form = Node::list(Bracket::Square,
                         nodes(lowering_.function({&callee}, span), dotted(variable, span)), span);
  for (const Name& each : lowering_.ports.of(callee.body).unfixed)
    form.items.push_back(dotted(lowering_.variable(each.text), span));
  return form;
}

} // namespace plener::sigma
