#include "lsp/plener/theorems.h"

#include "lang/plener/check/pattern_index.h"
#include "lsp/plener/sandbox.h"
#include "translators/build.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

const Node* recommendationOf(const Node& call) {
  for (const Node& option : check::Nodes(call.items).subspan(2))
    if (isRecommendation(option))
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

/// Whether a later definition has taken its place by the time that the goal can run.
bool isReplaced(const Model& model, const Definition& theorem, const Place& goal) {
  const std::span<const Giving> givings = model.givingsOf(theorem.name->text);
  const auto own =
      llvm::find_if(givings, [&](const Giving& each) { return &each.name() == theorem.name; });
  const auto isStep = [&](const Giving& each) {
    return model.script().steps[each.step].form == each.call;
  };
  return own != givings.end() && isStep(*own) &&
         std::any_of(own + 1, givings.end(),
                     [&](const Giving& later) { return isStep(later) && later.step <= goal.step; });
}

bool comparesVariable(const Node& pattern) {
  return pattern.prefix == Prefix::Dot || llvm::any_of(pattern.items, comparesVariable);
}

/// Asks the engine what the look of the patterns does not tell: that `(SAME *X .X)` does not answer
/// `(SAME A B)`, say. When in doubt, a theorem is kept.
class Sieve {
public:
  Sieve(const Model& model, const GoalSite& goal)
      : model_(model), goal_(goal), general_(generalise(goal.pattern())) {}

  bool mayRecommend(const Node& name) {
    const Node& call = *goal_.call.node;
    if (goal_.call.calls(BuiltinId::Apply))
      return call.items.size() < 3 || !call.items[2].isIdentifier() ||
             call.items[2].text == name.text;
    const Node* recommendation = recommendationOf(call);
    if (recommendation == nullptr || recommendation->items.size() == 1 ||
        recommendation->items[0].text == "FILTER")
      return true;
    return llvm::any_of(check::argumentsOf(*recommendation), [&](const Node& choice) {
      return choice.isIdentifier() ? choice.text == name.text
                                   : !isFalse(plener::call({}, "IS", choice, name));
    });
  }

  bool mayMatch(const Definition& theorem) {
    if (!check::mayMatch(goal_.pattern(), *theorem.pattern))
      return false;
    if (check::hasSegment(goal_.pattern().items) ||
        (!comparesVariable(*theorem.pattern) && !comparesVariable(general_)))
      return true;
    const Node name = word("the theorem", {});
    return !isFalse(call(
        {}, "PROG", variables_,
        call({}, "DEFINE", name,
             list({}, word("CONSEQ", {}), *theorem.variables, *theorem.pattern, word("T", {}))),
        call({}, "GATE", call({}, "APPLY", general_, name))));
  }

private:
  /// Puts a variable with no value for each part of the goal that is not written out.
  Node generalise(const Node& part) {
    if (check::isAtom(part))
      return part;
    if (part.isList(Bracket::Round)) {
      Node general = list({});
      for (const Node& item : part.items)
        general.items.push_back(generalise(item));
      return general;
    }
    if (const auto earlier = standIns_.find(part.text);
        earlier != standIns_.end() && part.prefix == Prefix::Dot)
      return Node::reference(Prefix::Dot, earlier->second, {});
    const std::string name = std::to_string(variables_.items.size()) + "th";
    variables_.items.push_back(word(name, {}));
    if (part.prefix == Prefix::Dot || part.prefix == Prefix::Star)
      standIns_[part.text] = name;
    return Node::reference(Prefix::Star, name, {});
  }

  bool isFalse(const Node& form) {
    if (!sandbox_ && Sandbox::suits(model_))
      sandbox_.emplace().supply(model_, list({}), goal_.call);
    const Sandbox::Outcome outcome = sandbox_ ? sandbox_->evaluate(form) : Sandbox::Unknown();
    const auto* value = std::get_if<Value>(&outcome);
    return value != nullptr && value->isNil();
  }

  const Model& model_;
  const GoalSite& goal_;
  Node variables_ = list({});
  std::map<std::string_view, std::string> standIns_;
  Node general_;
  std::optional<Sandbox> sandbox_;
};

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
  Sieve sieve(model, goal);
  for (const Definition& theorem : model.outline().theorems)
    if (llvm::is_contained(goal.types, theorem.type) && theorem.name->span.known() &&
        theorem.pattern->isList(Bracket::Round) && sieve.mayMatch(theorem) &&
        sieve.mayRecommend(*theorem.name) && !isReplaced(model, theorem, goal.call))
      theorems.push_back(theorem);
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
