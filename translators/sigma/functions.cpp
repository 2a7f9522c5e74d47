#include "translators/sigma/functions.h"

#include "translators/sigma/goals.h"
#include "translators/sigma/states.h"

namespace plener::sigma {
namespace {

Node defineOpen(const Procedure& procedure, Lowering& lowering) {
  const Span span = procedure.span;
  StateWriter writer(lowering, &procedure);
  return definition(lowering.function({&procedure}, span),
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
    Node answer = call(span, "SIGMA:ROW", state, names);
    forms.push_back(outputs.size() == 1 ? call(span, "ELEM", integer("1", span), std::move(answer))
                                        : std::move(answer));
  }
  return definition(lowering.function({&procedure}, span), writer.namesOf(parameters, span),
                    list(span, list(span, word(StateWriter::variable, span), list(span))),
                    std::move(forms));
}

Node defineByPipeline(const Function& function, const Body& body, GoalWriter& writer,
                      Lowering& lowering) {
  const Span span = function.procedure->span;
  Node parameters = list(span);
  std::vector<VariableId> outputs;
  for (std::size_t index = 0; index < body.places.size(); ++index) {
    if (function.reading[index] == 'o')
      outputs.push_back(body.places[index]);
    else
      parameters.items.push_back(word(writer.nameOf(body.places[index]), span));
  }
  std::vector<Node> forms = writer.write();
  if (lowering.options.explains)
    forms.push_back(writer.recordProof(body.places));
  if (lowering.isStepped() && !function.procedure->isAuxiliary)
    forms.push_back(writer.answerStep(body.places, span));
  Node row = writer.rowOf(outputs);
  forms.push_back(std::move(outputs.size() == 1 ? row.items[0] : row));
  return definition(lowering.function(function, span), std::move(parameters), writer.variables(),
                    std::move(forms));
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

std::vector<Node> defineFunction(const Function& function, Lowering& lowering) {
  const Procedure& procedure = *function.procedure;
  if (!procedure.isClosed)
    return nodes(defineOpen(procedure, lowering));
  std::vector<Node> forms;
  bool isWorthATable = true;
  if (const std::optional<Body>& body = lowering.pipeline(procedure)) {
    GoalWriter writer(lowering, &procedure, *body, function.reading, lowering.options.explains);
    forms.push_back(defineByPipeline(function, *body, writer, lowering));
    // To calculate again costs less than a table, and a query's or a step's rows are kept anyway.
    const bool isTest = function.reading.find('o') == std::string::npos;
    isWorthATable =
        procedure.isAuxiliary ? isTest && writer.searches() : writer.searches() || writer.calls();
  } else {
    forms.push_back(defineByStates(procedure, lowering));
  }
  if (isWorthATable || lowering.dependencies.isRecursive(procedure.name.text))
    forms.push_back(call({}, "#TABLED", lowering.function(function, {})));
  return forms;
}

} // namespace plener::sigma
