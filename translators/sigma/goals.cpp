// Connectives, and the atoms of sorts, relations and procedures.

#include "translators/sigma/goals.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::sigma {
namespace {

constexpr std::string_view seenVariable = "%SEEN";

bool mayHaveSeveralSolutions(const Part& part) {
  return part.kind == Part::Kind::Atom || part.kind == Part::Kind::Or || part.is(BuiltinId::In) ||
         part.is(BuiltinId::Divides) || part.is(BuiltinId::Nth) || part.is(BuiltinId::Concatenate);
}

} // namespace

GoalWriter::GoalWriter(Lowering& lowering, const Procedure* owner, const Body& body,
                       std::string_view reading, bool proves)
    : lowering_(lowering), owner_(owner), body_(body), proves_(proves), mentions_(body, reading),
      facts_(body.variables.size()), span_(body.group.span) {
  for (std::size_t index = 0; index < reading.size(); ++index)
    facts_[body.places[index]] = reading[index] == 'i' ? Fact::Known : Fact::Unknown;
}

std::vector<Node> GoalWriter::write() {
  std::vector<Node> forms = formsOf(nested(body_.group));
  if (repeatChecks_ != 0)
    forms.insert(forms.begin(), call(span_, "SET", word(seenVariable, span_),
                                     call(span_, "#TABLE", word("EQ", span_))));
  return forms;
}

Node GoalWriter::variables() const {
  Node names = list(span_);
  for (const VariableId each : assigned_)
    names.items.push_back(word(nameOf(each), span_));
  if (repeatChecks_ != 0)
    names.items.push_back(word(seenVariable, span_));
  if (proves_)
    names.items.push_back(list(span_, word(premisesVariable, span_), list(span_)));
  return names;
}

std::string GoalWriter::nameOf(VariableId variable) const {
  return lowering_.variable(body_.variables[variable].name);
}

Node GoalWriter::rowOf(std::span<const VariableId> variables) const {
  Node row = list(span_);
  for (const VariableId each : variables)
    row.items.push_back(value({each}));
  return row;
}

void GoalWriter::conjunction(const Group& group) {
  const std::vector<bool> searches = findSearches(group);
  searchesAhead_ += static_cast<std::size_t>(std::count(searches.begin(), searches.end(), true));
  std::vector<VariableId> chosen;
  for (std::size_t index = 0; index < group.parts.size(); ++index) {
    const Part& each = group.parts[index];
    const llvm::SaveAndRestore at(span_, each.span.known() ? each.span : span_);
    if (searches[index]) {
      --searchesAhead_;
      std::ranges::copy_if(each.free, std::back_inserter(chosen),
                           [&](VariableId variable) { return !isKnown({variable}); });
    }
    part(each);
    if (!searches[index] || searchesAhead_ == 0)
      continue;
    const auto isDead = [&](VariableId variable) {
      return !mentions_.isNeededAfter(variable, each);
    };
    if (std::erase_if(chosen, isDead) != 0 || mayRepeat(each))
      dropRepeats(each);
  }
}

/// For each part, whether it may go through many values, and so is not to be run twice for one row.
std::vector<bool> GoalWriter::findSearches(const Group& group) const {
  std::vector<bool> searches;
  std::set<VariableId> bound;
  for (const Part& each : group.parts) {
    const std::size_t before = bound.size();
    std::ranges::copy_if(each.free, std::inserter(bound, bound.end()),
                         [&](VariableId variable) { return !isKnown({variable}); });
    searches.push_back((bound.size() != before && mayHaveSeveralSolutions(each)) ||
                       each.kind == Part::Kind::ForAll ||
                       (each.kind == Part::Kind::Or && looksUp(each)));
  }
  return searches;
}

bool GoalWriter::looksUp(const Part& part) const {
  const Meaning callee = lowering_.declarations[part.callee.text];
  return callee.procedure != nullptr || callee.relation != nullptr ||
         std::ranges::any_of(part.groups, [&](const Group& group) {
           return std::ranges::any_of(group.parts, [&](const Part& each) { return looksUp(each); });
         });
}

/// Whether it may give one solution twice, as a relation or a table never does.
bool GoalWriter::mayRepeat(const Part& part) const {
  const Procedure* callee = lowering_.declarations[part.callee.text].procedure;
  return part.kind == Part::Kind::Or || (callee != nullptr && callee->isAuxiliary) ||
         (part.is(BuiltinId::In) && mentions_.rangeIn(part.operands[1]) == nullptr);
}

/// Solutions that are the same in all that is still needed would multiply along a chain of joins.
void GoalWriter::dropRepeats(const Part& after) {
  Node key = list(span_, integer(std::to_string(++repeatChecks_), span_));
  for (const VariableId each : assigned_)
    if (isKnown({each}) && mentions_.isNeededAfter(each, after))
      key.items.push_back(value({each}));
  add(call(span_, "UNFALSE",
           call(span_, "SIGMA:IS-NEW", dotted(seenVariable, span_), std::move(key))));
}

/// What it learns stays.
GoalWriter::Code GoalWriter::nested(const Group& group) {
  Code outer = std::exchange(code_, {});
  conjunction(group);
  searches_ |= code_.forks;
  outer.waits |= code_.waits;
  return std::exchange(code_, std::move(outer));
}

void GoalWriter::part(const Part& part) {
  switch (part.kind) {
  case Part::Kind::True: return;
  case Part::Kind::False: return require(list(span_));
  case Part::Kind::Builtin: return builtinGoal(part);
  case Part::Kind::Atom: return atom(part);
  case Part::Kind::Or: return disjunction(part);
  case Part::Kind::Not: return negation(part);
  case Part::Kind::ForAll: return forAll(part);
  }
}

bool GoalWriter::bindsNeeded(const Part& part) const {
  return std::ranges::any_of(part.free, [&](VariableId each) {
    return !isKnown({each}) && mentions_.isNeededAfter(each, part);
  });
}

void GoalWriter::disjunction(const Part& part) {
  const bool binds = bindsNeeded(part);
  const std::vector<Fact> before = facts_;
  std::vector<Fact> after;
  std::vector<Code> branches;
  for (const Group& group : part.groups) {
    facts_ = before;
    branches.push_back(nested(group));
    if (after.empty())
      after = facts_;
    for (const VariableId each : part.free)
      if (after[each] != facts_[each])
        after[each] = std::min({after[each], facts_[each], Fact::Known});
  }
  facts_ = std::move(after);

  const bool onlyTests =
      !binds && std::ranges::all_of(branches, [](const Code& each) { return each.forms.empty(); });
  const bool waits = std::ranges::any_of(branches, &Code::waits);
  Node either = call(span_, onlyTests ? "OR" : "ALT");
  for (Code& each : branches)
    either.items.push_back(onlyTests ? testOf(std::move(each.tests)) : formOf(std::move(each)));
  if (onlyTests)
    return require(std::move(either));
  code_.forks |= binds || waits;
  add(binds || waits ? std::move(either) : call(span_, "STRG", std::move(either)));
}

void GoalWriter::negation(const Part& part) {
  const std::vector<Fact> before = facts_;
  Code code;
  {
    const llvm::SaveAndRestore unproved(proves_, false);
    const llvm::SaveAndRestore<std::size_t> unchecked(searchesAhead_, 0);
    code = nested(part.groups[0]);
  }
  facts_ = before;
  if (code.forms.empty())
    require(call(span_, "NOT", testOf(std::move(code.tests))));
  else
    add(call(span_, "IF", list(span_, formOf(std::move(code)), call(span_, "FAIL"))));
  notePremise(part);
}

void GoalWriter::forAll(const Part& part) {
  const Operand& element = part.operands[0];
  const Part* range = mentions_.rangeIn(part.operands[1]);
  const Node name = word(nameOf(element.variable), span_);
  Node loop;
  if (range == nullptr) {
    expect(part.operands[1], Fact::List);
    loop = call(span_, "LOOP", name, value(part.operands[1]));
  } else {
    give(element, value(range->operands[0]), Fact::Integer);
    loop = call(span_, "WHILE", call(span_, "LE", value(element), value(range->operands[1])));
  }
  const std::vector<Fact> before = facts_;
  facts_[element.variable] = range == nullptr ? Fact::Known : Fact::Integer;
  const llvm::SaveAndRestore<std::size_t> unchecked(searchesAhead_, 0);
  Code code = nested(part.groups[0]);
  facts_ = before;
  code_.forks |= code.forks;
  searches_ = true;
  std::vector<Node> forms = formsOf(std::move(code));
  if (range != nullptr)
    forms.push_back(call(span_, "ADD1", name));
  if (!forms.empty())
    add(extended(std::move(loop), std::move(forms)));
}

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
  if (depth != 0)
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

bool GoalWriter::isKnown(const Operand& operand) const {
  return factOf(operand) != Fact::Unknown;
}

GoalWriter::Fact GoalWriter::factOf(const Operand& operand) const {
  if (operand.isVariable())
    return facts_[operand.variable];
  if (operand.constant.is(Constant::Kind::Symbol))
    return Fact::Known;
  return operand.constant.is(Constant::Kind::Integer) ? Fact::Integer : Fact::List;
}

Node GoalWriter::value(const Operand& operand) const {
  return operand.isVariable() ? dotted(nameOf(operand.variable), span_)
                              : valueNode(operand.constant, span_);
}

/// An unknown variable is known from here on.
Node GoalWriter::pattern(const Operand& operand) {
  if (isKnown(operand))
    return value(operand);
  if (mentions_.isUnused(operand.variable) && !proves_)
    return Node::list(Bracket::Square, {}, span_);
  learn(operand, Fact::Known);
  return starred(nameOf(operand.variable), span_);
}

void GoalWriter::learn(const Operand& operand, Fact fact) {
  if (!isKnown(operand))
    assigned_.insert(operand.variable);
  if (operand.isVariable() && factOf(operand) <= Fact::Known)
    facts_[operand.variable] = fact;
}

/// A built-in is false of a value of the wrong kind, where Plэнер's would be an error.
void GoalWriter::expect(const Operand& operand, Fact fact) {
  if (!isKnown(operand) || factOf(operand) == fact)
    return;
  require(call(span_, fact == Fact::Integer ? "INT" : "LIST", value(operand)));
  learn(operand, fact);
}

/// The result gets the form's value, or is compared with it if it has one.
void GoalWriter::give(const Operand& result, Node form, Fact fact) {
  if (isKnown(result))
    require(call(span_, "EQ", value(result), std::move(form)));
  else
    add(call(span_, "SET", word(nameOf(result.variable), span_), std::move(form)));
  learn(result, fact);
}

/// The same for an unknown result, and a form that has several values.
void GoalWriter::choose(const Operand& result, Node form, Fact fact) {
  const bool forks = !mentions_.isUnused(result.variable);
  code_.forks |= forks;
  give(result, forks ? std::move(form) : call(span_, "STRG", std::move(form)), fact);
}

void GoalWriter::add(Node form) {
  code_.forms = formsOf({std::move(code_.forms), std::exchange(code_.tests, {})});
  code_.forms.push_back(std::move(form));
}

Node GoalWriter::testOf(std::vector<Node> tests) const {
  if (tests.size() <= 1)
    return tests.empty() ? word("T", span_) : std::move(tests[0]);
  const Span span = tests[0].span;
  return extended(call(span, "AND"), std::move(tests));
}

std::vector<Node> GoalWriter::formsOf(Code code) const {
  if (!code.tests.empty()) {
    const Span span = code.tests[0].span;
    code.forms.push_back(call(span, "UNFALSE", testOf(std::move(code.tests))));
  }
  return std::move(code.forms);
}

Node GoalWriter::formOf(Code code) const {
  std::vector<Node> forms = formsOf(std::move(code));
  if (forms.size() <= 1)
    return forms.empty() ? word("T", span_) : std::move(forms[0]);
  const Span span = forms[0].span;
  return extended(call(span, "DO"), std::move(forms));
}

} // namespace plener::sigma
