// Connectives and quantifiers, and the checks that keep solutions from repeating.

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
  startRepeatChecks(forms);
  return forms;
}

Node GoalWriter::declared(VariableId variable) const {
  return word(nameOf(variable), lowering_.isStepped() ? body_.variables[variable].span : span_);
}

Node GoalWriter::ownVariables() const {
  Node names = list(span_);
  for (const VariableId each : assigned_)
    names.items.push_back(declared(each));
  if (repeatChecks_ != 0)
    names.items.push_back(word(seenVariable, span_));
  return names;
}

Node GoalWriter::variables() const {
  Node names = ownVariables();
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
    const std::size_t first = beginStep();
    part(each);
    const auto isDead = [&](VariableId variable) {
      return !mentions_.isNeededAfter(variable, each);
    };
    if (searches[index] && searchesAhead_ != 0 &&
        (std::erase_if(chosen, isDead) != 0 || mayRepeat(each)))
      dropRepeats(each);
    endStep(each, first);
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
  std::vector<Node> key;
  for (const VariableId each : assigned_)
    if (isKnown({each}) && mentions_.isNeededAfter(each, after))
      key.push_back(value({each}));
  add(repeatCheck(std::move(key)));
}

Node GoalWriter::repeatCheck(std::vector<Node> key) {
  key.insert(key.begin(), integer(std::to_string(++repeatChecks_), span_));
  return call(
      span_, "UNFALSE",
      call(span_, "SIGMA:IS-NEW", dotted(seenVariable, span_), listOf(std::move(key), span_)));
}

void GoalWriter::startRepeatChecks(std::vector<Node>& forms) const {
  if (repeatChecks_ != 0)
    forms.insert(forms.begin(), call(span_, "SET", word(seenVariable, span_),
                                     call(span_, "#TABLE", word("EQ", span_))));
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
  for (auto group = part.groups.begin(); Code & each : branches)
    either.items.push_back(onlyTests ? testOf(std::move(each.tests))
                                     : branchOf(std::move(each), *group++));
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
    code = enclosed(part.groups[0]);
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
  Code code = enclosed(part.groups[0]);
  facts_ = before;
  code_.forks |= code.forks;
  searches_ = true;
  std::vector<Node> forms = formsOf(std::move(code));
  if (range != nullptr)
    forms.push_back(call(span_, "ADD1", name));
  if (!forms.empty())
    add(extended(std::move(loop), std::move(forms)));
}

} // namespace plener::sigma
