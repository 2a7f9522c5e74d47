#include "translators/sigma/theorems.h"

namespace plener::sigma {
namespace {

std::size_t countInputs(const Procedure* procedure) {
  return static_cast<std::size_t>(std::ranges::count(readingOf(procedure->ports), 'i'));
}

/// `(test goal)` for a COND: if the reading's inputs have values, it gives the rest theirs.
Node clauseFor(const Procedure& reading, const std::vector<Node>& variables, Lowering& lowering) {
  const Span span = reading.span;
  Node test = call(span, "AND");
  Node goal = Node::list(Bracket::Square, nodes(lowering.function({&reading}, span)), span);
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

/// Names the readings that know least. There is one.
std::string describeReadings(const std::vector<const Procedure*>& readings) {
  std::string text = readings[0]->title + " needs more arguments to have values; it runs as";
  for (const Procedure* each : readings)
    if (countInputs(each) == countInputs(readings.back()))
      text.append(" ").append(readingOf(each->ports));
  return text + " (i for an argument that has one, o for one that need not)";
}

/// `(head .X ...)`, or with another prefix.
Node patternOf(Node head, const std::vector<Node>& variables, Prefix prefix) {
  const Span span = head.span;
  Node pattern = list(span, std::move(head));
  for (const Node& each : variables)
    pattern.items.push_back(Node::reference(prefix, each.text, span));
  return pattern;
}

/// Its value is the goal with its answer filled in, as a search's is.
Node theorem(std::string_view title, Span name, const std::vector<Node>& variables, Node goal,
             Lowering& lowering) {
  const Span span = goal.span;
  const std::string question = std::string(title) + "?";
  lowering.spell(lowering.global(question, name).text, question);
  return call(span, "DEFINE", lowering.global(question, name),
              list(span, word("CONSEQ", span), listOf(variables, span),
                   patternOf(symbolNode(title, span), variables, Prefix::Star), std::move(goal),
                   patternOf(symbolNode(title, span), variables, Prefix::Dot)));
}

} // namespace

Node defineTheorem(const Item& withFacts, Lowering& lowering) {
  const Meaning meaning = Meaning::of(withFacts);
  const Span span = spanOf(withFacts);
  std::vector<Node> variables;
  if (meaning.relation == nullptr)
    variables.push_back(word("X", span));
  else
    for (const Variable& each : meaning.relation->columns)
      variables.push_back(word(lowering.variable(each.name.text), span));
  Node fact = patternOf(lowering.global(nameOf(withFacts)->text, span), variables, Prefix::Dot);
  return theorem(meaning.title(), nameOf(withFacts)->span, variables,
                 call(span, "SEARCH", std::move(fact)), lowering);
}

Node defineTheorem(std::vector<const Procedure*> readings, Lowering& lowering) {
  std::ranges::stable_sort(readings, std::greater(), countInputs);
  const Procedure& first = *readings.front();
  const Span span = first.span;
  std::vector<Node> variables;
  for (const Port& port : first.ports)
    variables.push_back(word(lowering.variable(port.soleName().text), span));
  Node choice = call(span, "COND");
  for (const Procedure* each : readings)
    choice.items.push_back(clauseFor(*each, variables, lowering));
  if (countInputs(readings.back()) != 0)
    choice.items.push_back(list(
        span, word("T", span), call(span, "#ERROR", stringNode(describeReadings(readings), span))));
  return theorem(first.title, first.name.span, variables, std::move(choice), lowering);
}

} // namespace plener::sigma
