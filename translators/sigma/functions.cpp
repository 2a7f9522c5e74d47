#include "translators/sigma/functions.h"

#include "translators/sigma/goals.h"
#include "translators/sigma/pipeline.h"
#include "translators/sigma/states.h"

namespace plener::sigma {
namespace {

Node defineOpen(const Procedure& procedure, Lowering& lowering) {
  const Span span = procedure.span;
  StateWriter writer(lowering, &procedure);
  return definition(lowering.function(procedure, span),
                    extended(list(span, word(StateWriter::variable, span)),
                             writer.namesOf(lowering.ports.of(procedure.body).unfixed, span).items),
                    list(span), writer.write(procedure.body));
}

Node defineByStates(const Procedure& procedure, Lowering& lowering) {
  const Span span = procedure.span;
  StateWriter writer(lowering, &procedure);
  std::vector<Name> parameters;
  std::vector<Name> inputs;
  std::vector<Name> outputs;
  Node row = list(span);
  for (const Port& port : procedure.ports) {
    (port.output ? outputs : parameters).push_back(port.soleName());
    if (port.input) {
      inputs.push_back(port.input);
      row.items.push_back(dotted(lowering.variable(port.input.text), span));
    }
  }
  const Node state = dotted(StateWriter::variable, span);
  std::vector<Node> forms = writer.write(procedure.body);
  if (!inputs.empty())
    forms.insert(forms.begin(), call(span, "SET", word(StateWriter::variable, span),
                                     call(span, "SIGMA:WRITE", state, writer.namesOf(inputs, span),
                                          list(span, std::move(row)))));
  if (outputs.empty()) {
    const bool anyVariableWillDo = !parameters.empty() && inputs.empty();
    const Node truth = word(lowering.variable(std::string(truthValue)), span);
    forms.push_back(
        call(span, "UNFALSE", anyVariableWillDo ? state : call(span, "SIGMA:CLASS", state, truth)));
    forms.push_back(list(span));
  } else {
    const Node names = writer.namesOf(outputs, span);
    Node answer = call(span, "SIGMA:ROW", state, names, names);
    forms.push_back(outputs.size() == 1 ? call(span, "ELEM", integer("1", span), std::move(answer))
                                        : std::move(answer));
  }
  return definition(lowering.function(procedure, span), writer.namesOf(parameters, span),
                    list(span, list(span, word(StateWriter::variable, span), list(span))),
                    std::move(forms));
}

Node defineByPipeline(const Procedure& procedure, const Body& body, GoalWriter& writer,
                      Lowering& lowering) {
  const Span span = procedure.span;
  Node parameters = list(span);
  std::vector<VariableId> outputs;
  for (std::size_t index = 0; index < procedure.ports.size(); ++index) {
    if (procedure.ports[index].output)
      outputs.push_back(body.places[index]);
    else
      parameters.items.push_back(word(writer.nameOf(body.places[index]), span));
  }
  std::vector<Node> forms = writer.write();
  if (lowering.options.explains)
    forms.push_back(writer.recordProof(body.places));
  Node row = writer.rowOf(outputs);
  forms.push_back(std::move(outputs.size() == 1 ? row.items[0] : row));
  return definition(lowering.function(procedure, span), std::move(parameters), writer.variables(),
                    std::move(forms));
}

std::size_t countInputs(const Procedure* procedure) {
  return static_cast<std::size_t>(std::ranges::count(readingOf(procedure->ports), 'i'));
}

/// `(test goal)` for a COND: if the reading's inputs have values, it gives the rest theirs.
Node clauseFor(const Procedure& reading, const std::vector<Node>& variables, Lowering& lowering) {
  const Span span = reading.span;
  Node test = call(span, "AND");
  Node goal = Node::list(Bracket::Square, nodes(lowering.function(reading, span)), span);
  Node answer = list(span);
  for (std::size_t index = 0; index < variables.size(); ++index) {
    const bool isOutput = static_cast<bool>(reading.ports[index].output);
    (isOutput ? answer : goal).items.push_back(dotted(variables[index].text, span));
    if (!isOutput)
      test.items.push_back(call(span, "HASVAL", variables[index]));
  }
  if (test.items.size() <= 2)
    test = test.items.size() == 1 ? word("T", span) : Node(test.items[1]);
  if (!answer.items.empty())
    goal = call(span, "UNFALSE",
                call(span, "IS", std::move(answer.items.size() == 1 ? answer.items[0] : answer),
                     std::move(goal)));
  return list(span, std::move(test), std::move(goal));
}

} // namespace

Node definition(Node name, Node parameters, Node variables, std::vector<Node> forms) {
  const Span span = name.span;
  Node body = forms.size() == 1 && variables.items.empty()
                  ? std::move(forms[0])
                  : extended(call(span, "PROG", std::move(variables)), std::move(forms));
  return call(span, "DEFINE", std::move(name),
              list(span, word("LAMBDA", span), std::move(parameters), std::move(body)));
}

std::vector<Node> defineFunction(const Procedure& procedure, Lowering& lowering) {
  if (!procedure.isClosed)
    return nodes(defineOpen(procedure, lowering));
  std::vector<Node> forms;
  bool isWorthATable = !procedure.isAuxiliary;
  if (const auto body = pipelineOf(procedure, lowering.declarations, lowering.scheduler)) {
    GoalWriter writer(lowering, &procedure, *body, readingOf(procedure.ports),
                      lowering.options.explains);
    forms.push_back(defineByPipeline(procedure, *body, writer, lowering));
    isWorthATable &= !writer.onlyCalculates();
  } else {
    forms.push_back(defineByStates(procedure, lowering));
  }
  if (isWorthATable || lowering.dependencies.isRecursive(procedure.name.text))
    forms.push_back(call({}, "#TABLED", lowering.function(procedure, {})));
  return forms;
}

Node defineTheorem(std::vector<const Procedure*> readings, Lowering& lowering) {
  std::ranges::stable_sort(readings, std::greater(), countInputs);
  const Procedure& first = *readings.front();
  const Span span = first.span;
  Node variables = list(span);
  Node pattern = list(span, symbolNode(first.title, span));
  Node instance = pattern;
  for (const Port& port : first.ports) {
    const std::string name = lowering.variable(port.soleName().text);
    variables.items.push_back(word(name, span));
    pattern.items.push_back(starred(name, span));
    instance.items.push_back(dotted(name, span));
  }
  Node choice = call(span, "COND");
  for (const Procedure* each : readings)
    choice.items.push_back(clauseFor(*each, variables.items, lowering));
  if (countInputs(readings.back()) != 0)
    choice.items.push_back(list(
        span, word("T", span),
        call(span, "#ERROR",
             stringNode(first.title + " cannot be scheduled with so few of its arguments known",
                        span))));
  return call(span, "DEFINE", lowering.global(first.title + "?", span),
              list(span, word("CONSEQ", span), std::move(variables), std::move(pattern),
                   std::move(choice), std::move(instance)));
}

} // namespace plener::sigma
