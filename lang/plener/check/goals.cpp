#include "lang/plener/check/goals.h"

#include "lang/plener/check/pattern_index.h"

#include <map>

namespace plener::check {
namespace {

PatternIndex indexAssertions(const Script& script, const Outline& outline) {
  PatternIndex index;
  for (const Node* form : outline.assertions)
    index.add(isCallOf(*form, "QUOTE") && form->items.size() == 2 ? form->items[1] : *form);
  for (const char* adder : {"ASSERT", "PASSERT", "DATA", "DB"})
    if (outline.mayEvaluate(adder))
      index.addUnknown();

  // A file of nothing but definitions leaves the database to the program that loads it.
  if (std::all_of(script.steps.begin(), script.steps.end(), [](const Step& step) {
        return isCallOf(*step.form, "DEFINE") || isCallOf(*step.form, "LOAD") ||
               isCallOf(*step.form, "ECHO");
      }))
    index.addUnknown();
  return index;
}

std::map<DefinitionType, PatternIndex> indexTheorems(const Outline& outline) {
  std::map<DefinitionType, PatternIndex> indexes;
  for (const Definition& theorem : outline.theorems)
    indexes[theorem.type].add(*theorem.pattern);
  for (const auto type : {DefinitionType::Conseq, DefinitionType::Antec, DefinitionType::Erasing})
    if (outline.mayEvaluate(wordOf(type)) && outline.mayEvaluate("DEFINE"))
      indexes[type].addUnknown();
  return indexes;
}

void checkGoal(const Goal& goal, const std::vector<const PatternIndex*>& sources,
               Reporter& reporter) {
  if (std::any_of(sources.begin(), sources.end(),
                  [&](const PatternIndex* source) { return source->mayMeet(*goal.pattern); }))
    return;
  std::string what = goal.searches ? "assertion" : "";
  if (goal.theorems)
    what += (goal.searches ? " or " : "") + std::string(wordOf(*goal.theorems)) + " theorem";
  Finding finding{Fault::UnmetGoal, goal.pattern->span,
                  "no " + what + " in the program can match this pattern"};

  if (const auto& items = goal.pattern->items; !items.empty() && items[0].isIdentifier()) {
    const Node startsAlike = Node::list(
        Bracket::Round, {items[0], Node::list(Bracket::Angle, {}, {})}, goal.pattern->span);
    // A first word that something else starts with is not misspelt.
    if (std::none_of(sources.begin(), sources.end(),
                     [&](const PatternIndex* source) { return source->mayMeet(startsAlike); }))
      reporter.suggestName(finding, items[0], [&] {
        Names words;
        for (const PatternIndex* source : sources)
          words.insert(words.end(), source->firstWords().begin(), source->firstWords().end());
        return words;
      });
  }
  reporter.report(goal.setting, std::move(finding));
}

void checkTheoremNames(const Meanings& meanings, const Outline& outline, Reporter& reporter) {
  for (const auto& [name, moment, setting] : outline.theoremNames) {
    if (setting.quiet || meanings.at(name->text, moment).mayBe(Meaning::Kind::Theorem))
      continue;
    Finding finding{Fault::UnknownTheorem, name->span,
                    "there is no theorem " + name->text + " here"};
    reporter.suggestName(finding, *name, [&] { return meanings.namesOf(Meaning::Kind::Theorem); });
    reporter.report(setting, std::move(finding));
  }
}

} // namespace

void checkGoals(const Script& script, const Meanings& meanings, const Outline& outline,
                Reporter& reporter) {
  // Code that cannot be seen may add any assertion or theorem.
  if (script.isOpen())
    return;
  checkTheoremNames(meanings, outline, reporter);
  if (outline.goals.empty())
    return;

  const PatternIndex assertions = indexAssertions(script, outline);
  auto theorems = indexTheorems(outline);
  for (const Goal& goal : outline.goals) {
    std::vector<const PatternIndex*> sources;
    if (goal.searches)
      sources.push_back(&assertions);
    if (goal.theorems)
      sources.push_back(&theorems[*goal.theorems]);
    if (!goal.setting.quiet)
      checkGoal(goal, sources, reporter);
  }
}

} // namespace plener::check
