#include "lsp/plener/theorems.h"

#include "lang/plener/check/pattern_index.h"
#include "lsp/plener/sandbox.h"
#include "translators/build.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

const Node* recommendationOf(const Node& call) {
  for (const Node& option : check::Nodes(call.items).subspan(2))
    if (!option.items.empty() &&
        llvm::is_contained(std::span(optionWords).first(recommendationWords), option.items[0].text))
      return &option;
  return nullptr;
}

std::optional<GoalSite> readGoal(const Place& call) {
  using enum DefinitionType;
  if (call.builtin == nullptr || call.node->items.size() < 2 ||
      !call.node->items[1].isList(Bracket::Round))
    return std::nullopt;
  const auto ifRecommended = [&](DefinitionType type) {
    return recommendationOf(*call.node) != nullptr ? std::optional(GoalSite{call, false, {type}})
                                                   : std::nullopt;
  };
  switch (call.builtin->id) {
  case BuiltinId::Search:
  case BuiltinId::Search1: return GoalSite{call, true, {}};
  case BuiltinId::Goal: return GoalSite{call, true, {Conseq}};
  case BuiltinId::Achieve: return GoalSite{call, false, {Conseq}};
  case BuiltinId::Draw: return GoalSite{call, false, {Antec}};
  case BuiltinId::Change: return GoalSite{call, false, {Erasing}};
  case BuiltinId::Apply: return GoalSite{call, false, {Conseq, Antec, Erasing}};
  case BuiltinId::Assert:
  case BuiltinId::Passert: return ifRecommended(Antec);
  case BuiltinId::Erase:
  case BuiltinId::Perase: return ifRecommended(Erasing);
  default: return std::nullopt;
  }
}

bool mayRecommend(const GoalSite& goal, const Node& name) {
  const Node& call = *goal.call.node;
  check::Nodes choices = check::Nodes(call.items).subspan(2);
  if (!goal.call.calls(BuiltinId::Apply)) {
    const Node* recommendation = recommendationOf(call);
    if (recommendation == nullptr || recommendation->items[0].text == "FILTER")
      return true;
    choices = check::argumentsOf(*recommendation);
  }
  return choices.empty() || llvm::any_of(choices, [&](const Node& choice) {
           return !choice.isIdentifier() || choice.text == name.text;
         });
}

bool comparesVariable(const Node& pattern) {
  return pattern.prefix == Prefix::Dot || llvm::any_of(pattern.items, comparesVariable);
}

/// Puts a new variable for each part of a goal whose value is not written out.
Node generalise(const Node& part, Node& variables) {
  if (check::isAtom(part))
    return part;
  if (!part.isList(Bracket::Round)) {
    variables.items.push_back(word(std::to_string(variables.items.size()) + "th", {}));
    return Node::reference(Prefix::Star, variables.items.back().text, {});
  }
  Node general = list({});
  for (const Node& item : part.items)
    general.items.push_back(generalise(item, variables));
  return general;
}

/// Only the engine can tell that `(SAME *X .X)` does not answer `(SAME A B)`.
bool isRejected(Sandbox& sandbox, const Definition& theorem, const Node& goal) {
  Node variables = list({});
  Node general = generalise(goal, variables);
  const Node name = word("the theorem", {});
  const Sandbox::Outcome outcome = sandbox.evaluate(
      call({}, "PROG", std::move(variables),
           call({}, "DEFINE", name,
                list({}, word("CONSEQ", {}), *theorem.variables, *theorem.pattern, word("T", {}))),
           call({}, "GATE", call({}, "APPLY", std::move(general), name))));
  const auto* value = std::get_if<Value>(&outcome);
  return value != nullptr && value->isNil();
}

} // namespace

std::optional<GoalSite> findGoal(const Path& path) {
  for (std::size_t size = path.size(); size > 0; --size) {
    if (!path[size - 1].isCall() || path[size - 1].role == Role::Pattern)
      continue;
    std::optional<GoalSite> goal = readGoal(path[size - 1]);
    const bool isOnIt = goal && (size == path.size() || path[size].node <= &goal->pattern());
    return isOnIt ? goal : std::nullopt;
  }
  return std::nullopt;
}

std::vector<Definition> findTheorems(const Model& model, const GoalSite& goal) {
  std::vector<Definition> theorems;
  std::optional<Sandbox> sandbox;
  for (const Definition& theorem : model.outline().theorems) {
    if (!llvm::is_contained(goal.types, theorem.type) || !theorem.name->span.known() ||
        !theorem.pattern->isList(Bracket::Round) ||
        !check::mayMatch(goal.pattern(), *theorem.pattern) || !mayRecommend(goal, *theorem.name))
      continue;
    if (comparesVariable(*theorem.pattern) && !check::hasSegment(goal.pattern().items) &&
        isRejected(sandbox ? *sandbox : sandbox.emplace(), theorem, goal.pattern()))
      continue;
    theorems.push_back(theorem);
  }
  return theorems;
}

std::vector<const Node*> findAssertions(const Model& model, const GoalSite& goal) {
  std::vector<const Node*> assertions;
  for (const Node* form : model.outline().assertions)
    if (goal.searches && form->isList(Bracket::Round) && form->span.known() &&
        check::mayMatch(goal.pattern(), *form))
      assertions.push_back(form);
  return assertions;
}

} // namespace plener::lsp::plan
