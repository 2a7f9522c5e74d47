// The atoms of sorts, relations and procedures.

#include "translators/sigma/goals.h"

namespace plener::sigma {

void GoalWriter::atom(const Part& part) {
  const Meaning callee = lowering_.declarations[part.callee.text];
  if (callee.procedure != nullptr)
    callProcedure(part, *callee.procedure);
  else if (hasFacts(callee))
    search(part);
  else if (callee.sort->kind == Sort::Kind::Range)
    inRange(part.operands[0], valueNode(callee.sort->values[0], span_),
            valueNode(callee.sort->values[1], span_));
  else if (callee.sort->kind == Sort::Kind::Nat)
    inRange(part.operands[0], integer("0", span_), list(span_));
  else if (callee.sort->kind == Sort::Kind::Int)
    expect(part.operands[0], Fact::Integer);
  else
    requireSort(*callee.sort, value(part.operands[0]));
  notePremise(part);
}

void GoalWriter::search(const Part& part) {
  const bool forks = bindsNeeded(part);
  Node assertion = list(span_, lowering_.global(part.callee.text, span_));
  for (const Operand& each : part.operands)
    assertion.items.push_back(pattern(each));
  code_.forks |= forks;
  add(call(span_, forks ? "SEARCH" : "SEARCH1", std::move(assertion)));
}

/// `depth` counts the lists around the value, each of which has a variable for its elements.
void GoalWriter::requireSort(const Sort& sort, const Node& value, std::size_t depth) {
  switch (sort.kind) {
  case Sort::Kind::Any: return;
  case Sort::Kind::Symbol: return require(call(span_, "ID", value));
  case Sort::Kind::List: return require(call(span_, "LIST", value));
  case Sort::Kind::Enumeration:
    return add(call(span_, "SEARCH1", list(span_, lowering_.global(sort.name.text, span_), value)));
  case Sort::Kind::ListOf: break;
  default:
    require(call(span_, "INT", value));
    if (sort.kind == Sort::Kind::Nat)
      require(call(span_, "LE", integer("0", span_), value));
    if (sort.kind == Sort::Kind::Range) {
      require(call(span_, "LE", valueNode(sort.values[0], span_), value));
      require(call(span_, "LE", value, valueNode(sort.values[1], span_)));
    }
    return;
  }
  require(call(span_, "LIST", value));
  const std::string element = "%ELEMENT" + std::to_string(depth + 1);
  Code outer = std::exchange(code_, {});
  requireSort(*lowering_.declarations[sort.element.text].sort, dotted(element, span_), depth + 1);
  Node test = formOf(std::exchange(code_, std::move(outer)));
  searches_ = true;
  if (depth != 0 || lowering_.leavesNoTrace)
    return add(call(span_, "LOOP", word(element, span_), value, std::move(test)));
  // A recursion down a list would test each tail afresh, so this place remembers its last list.
  const Node place = lowering_.newGlobal("%test", span_);
  add(call(span_, "LOOP", word(element, span_), call(span_, "SIGMA:UNTESTED", place, value),
           std::move(test)));
  add(call(span_, "PPUT", place, word("PASSED", span_), value));
}

/// A function gives its one output as it is, and several as a list.
void GoalWriter::callProcedure(const Part& part, const Procedure& callee) {
  // An output that is known is looked up in an index of the answers. Those of a recursion are not
  // all there yet, so it is handed the value instead.
  const bool waits = lowering_.isRecursion(owner_, callee);
  Function function{&callee};
  if (waits && lowering_.pipeline(callee))
    for (std::size_t index = 0; index < part.operands.size(); ++index)
      function.reading[index] = isKnown(part.operands[index]) ? 'i' : 'o';

  Node goal = Node::list(Bracket::Square, nodes(lowering_.function(function, span_)), span_);
  std::vector<Operand> outputs;
  Node places = list(span_);
  Node key = list(span_);
  for (std::size_t index = 0; index < callee.ports.size(); ++index) {
    const Operand& operand = part.operands[index];
    if (function.reading[index] == 'i') {
      goal.items.push_back(value(operand));
      continue;
    }
    outputs.push_back(operand);
    if (isKnown(operand)) {
      places.items.push_back(integer(std::to_string(outputs.size()), span_));
      key.items.push_back(value(operand));
    }
  }
  const bool forks = waits || bindsNeeded(part);
  const bool isIndexed = !waits && !key.items.empty();
  if (isIndexed) {
    Node name = std::move(goal.items[0]);
    goal.items.erase(goal.items.begin());
    Node index = call(span_, "SIGMA:INDEX", std::move(name), listOf(std::move(goal.items), span_),
                      outputs.size() == 1 ? word("T", span_) : list(span_), std::move(places));
    goal =
        call(span_, "AMONG", call(span_, "#LOOKUP", std::move(index), std::move(key), list(span_)));
  }

  if (outputs.size() == 1 && !isIndexed && !isKnown(outputs[0])) {
    learn(outputs[0], Fact::Known);
    goal = call(span_, "SET", word(nameOf(outputs[0].variable), span_), std::move(goal));
  } else if (!outputs.empty()) {
    Node wanted = list(span_);
    for (const Operand& each : outputs)
      wanted.items.push_back(pattern(each));
    if (outputs.size() == 1 && !isIndexed)
      wanted = Node(wanted.items[0]);
    goal = call(span_, "UNFALSE", call(span_, "IS", std::move(wanted), std::move(goal)));
  }
  code_.waits |= waits;
  code_.forks |= forks;
  calls_ = true;
  add(forks ? std::move(goal) : call(span_, "STRG", std::move(goal)));
}

} // namespace plener::sigma
