#include "lsp/plener/goal_hover.h"

#include "lsp/plener/descriptions.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

constexpr std::size_t mostTheoremsListed = 12;
constexpr std::size_t mostAssertionsListed = 5;
constexpr std::size_t mostPairsListed = 12;

using Pairs = std::vector<std::pair<const Node*, const Node*>>;

bool isVariable(const Node& node) {
  return node.prefix == Prefix::Dot || node.prefix == Prefix::Star;
}

/// The parts of a theorem's pattern and of the goal that face each other, where one is not fixed.
void lineUp(const Node& own, const Node& goal, Pairs& pairs) {
  if (own.isList(Bracket::Round) && goal.isList(Bracket::Round)) {
    const std::size_t shared = std::min(own.items.size(), goal.items.size());
    for (std::size_t at = 0; at < shared && !check::isSegment(goal.items[at]); ++at)
      lineUp(own.items[at], goal.items[at], pairs);
  } else if ((!check::isAtom(own) || !check::isAtom(goal)) && pairs.size() < mostPairsListed) {
    pairs.emplace_back(&own, &goal);
  }
}

bool mayTakeValue(const Node& part, const std::vector<PatternVariable>& variables) {
  return isVariable(part) && llvm::none_of(variables, [&](const PatternVariable& variable) {
           return variable.before.kind == VariableState::Kind::SomeValue &&
                  llvm::any_of(variable.mentions, [&](const PatternVariable::Mention& mention) {
                    return mention.node == &part && mention.action == Action::Compares;
                  });
         });
}

/// Which way a value goes.
std::string_view arrowBetween(bool theoremTakes, bool goalTakes) {
  if (theoremTakes)
    return goalTakes ? " ↔ " : " ← ";
  return goalTakes ? " → " : " = ";
}

void describeTheorem(Markup& text, const Model& model, const Definition& theorem,
                     const GoalSite& goal, const std::vector<PatternVariable>& variables) {
  text.bullet().bold(spellName(theorem.name->text)).text(" ").code(brief(*theorem.pattern));
  text.text(", ").text(describePlace(model.sources(), theorem.name->span));
  if (const Giving* first = model.givingsOf(theorem.name->text).data();
      !goal.call.inBody && first != nullptr && first->step > goal.call.step)
    text.text(" (not yet defined here)");
  Pairs pairs;
  lineUp(*theorem.pattern, goal.pattern(), pairs);
  const char* separator = ": ";
  for (const auto& [own, given] : pairs)
    text.text(std::exchange(separator, ", "))
        .code(isVariable(*own) ? spellName(own->text) : brief(*own))
        .text(arrowBetween(isVariable(*own), mayTakeValue(*given, variables)))
        .code(brief(*given));
}

/// Lists the first few, and counts the rest.
template <typename Item, typename Describe>
void listSome(Markup& text, const std::vector<Item>& items, std::size_t most, Describe describe) {
  for (const Item& item : std::span(items).first(std::min(items.size(), most)))
    describe(item);
  if (items.size() > most)
    text.bullet().text("and ").text(std::to_string(items.size() - most)).text(" more");
}

} // namespace

Markup describeGoal(const Model& model, const GoalSite& goal,
                    const std::vector<PatternVariable>& variables) {
  Markup text;
  if (!goal.types.empty()) {
    const std::vector<Definition> theorems = findTheorems(model, goal);
    text.paragraph().text(theorems.empty()
                              ? "No theorem in this file, or in what it loads, can answer it."
                              : "The theorems that can answer it:");
    listSome(text, theorems, mostTheoremsListed, [&](const Definition& theorem) {
      describeTheorem(text, model, theorem, goal, variables);
    });
  }
  if (goal.searches) {
    const std::vector<const Node*> assertions = findAssertions(model, goal);
    text.paragraph().text(assertions.empty() ? "No assertion that is written out can match it."
                                             : "The assertions that may match it:");
    listSome(text, assertions, mostAssertionsListed, [&](const Node* form) {
      text.bullet().code(brief(*form)).text(", ").text(describePlace(model.sources(), form->span));
    });
  }
  return text;
}

} // namespace plener::lsp::plan
