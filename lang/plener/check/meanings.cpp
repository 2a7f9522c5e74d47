#include "lang/plener/check/meanings.h"

#include "lang/plener/check/definition.h"

namespace plener::check {
namespace {

/// A name with more different meanings than this gets the meaning Unknown, which bounds a look-up.
constexpr std::size_t mostVariants = 16;

Meaning meaningOf(const Node& define) {
  const auto reading = readDefinition(define);
  const auto* definition = std::get_if<Definition>(&reading);
  if (definition == nullptr)
    return {Meaning::Kind::Unknown};
  if (definition->isTheorem())
    return {Meaning::Kind::Theorem};
  Meaning meaning{.kind = definition->type == DefinitionType::Lambda ? Meaning::Kind::Function
                                                                     : Meaning::Kind::Matcher,
                  .variadic = !definition->variables->isList()};
  for (const Node& parameter : definition->parameters()) {
    meaning.starred.push_back(parameter.prefix == Prefix::Star);
    meaning.evaluatesAll = meaning.evaluatesAll && !meaning.starred.back();
  }
  return meaning;
}

bool hasCall(const Node& node) {
  return isCall(node) || std::any_of(node.items.begin(), node.items.end(), hasCall);
}

} // namespace

bool PossibleMeanings::mayBe(Meaning::Kind kind) const {
  return std::any_of(given.begin(), given.end(), [kind](const GivenMeaning& each) {
    return each.meaning->kind == kind || each.meaning->kind == Meaning::Kind::Unknown;
  });
}

Meanings::Meanings(const Script& script) {
  for (std::size_t i = 0; i < script.steps.size(); ++i) {
    const Step& step = script.steps[i];
    collect(*step.form, i, step.runsOnce && step.reading == Step::Reading::Never);
  }
}

void Meanings::collect(const Node& node, std::size_t step, bool sure) {
  if (const Node* name = nameGivenTo("DEFINE", node))
    give(*name, meaningOf(node), step, sure && !histories_.contains("DEFINE"));
  // A call in the value may fail, and then the constant is not set.
  for (const char* setter : {"CSET", "PCSET"})
    if (const Node* name = nameGivenTo(setter, node))
      give(*name, {Meaning::Kind::Constant}, step,
           sure && !histories_.contains(setter) && !hasCall(node.items.back()));
  if (const Node* name = nameGivenTo("#REBIND", node))
    give(*name, {Meaning::Kind::Constant}, step, /*sure=*/false);
  if (const Node* name = nameGivenTo("#DEFINE", node))
    give(*name,
         {.kind = Meaning::Kind::Function, .variadic = true, .starred = {false}, .closure = true},
         step, /*sure=*/false);
  for (const Node& item : node.items)
    collect(item, step, /*sure=*/false);
}

void Meanings::give(const Node& name, Meaning meaning, std::size_t step, bool sure) {
  History& history = histories_[name.text];
  auto& variants = history.variants;
  const auto findVariant = [&] {
    return std::find_if(variants.begin(), variants.end(),
                        [&](const Variant& each) { return each.meaning == meaning; });
  };
  if (variants.size() >= mostVariants && findVariant() == variants.end())
    meaning = {Meaning::Kind::Unknown};
  auto variant = findVariant();
  if (variant == variants.end()) {
    names_[static_cast<std::size_t>(meaning.kind)].push_back(name.text);
    variant = variants.insert(variant, {std::move(meaning), &name});
  }

  if (sure) {
    variant->sureUntil = step + 1;
    history.replacements.push_back(
        {step, static_cast<std::size_t>(variant - variants.begin()), &name});
  } else {
    variant->possibleFrom = std::min(variant->possibleFrom, step);
  }
}

PossibleMeanings Meanings::at(std::string_view name, Moment moment) const {
  const auto found = histories_.find(name);
  if (found == histories_.end())
    return {};
  const auto& [variants, replacements] = found->second;

  PossibleMeanings possible;
  const Variant* current = nullptr;
  const auto next =
      std::partition_point(replacements.begin(), replacements.end(),
                           [&](const Replacement& each) { return each.step < moment.step; });
  if (next != replacements.begin()) {
    current = &variants[std::prev(next)->variant];
    possible = {.original = false, .given = {{&current->meaning, std::prev(next)->name}}};
  }
  for (const Variant& variant : variants) {
    const bool holds = moment.orLater
                           ? variant.possibleFrom != never || variant.sureUntil > moment.step
                           : variant.possibleFrom <= moment.step;
    if (holds && &variant != current)
      possible.given.push_back({&variant.meaning, variant.name});
  }
  return possible;
}

const Node* Meanings::firstGiven(std::string_view name) const {
  const auto found = histories_.find(name);
  return found == histories_.end() ? nullptr : found->second.variants.front().name;
}

const Names& Meanings::namesOf(Meaning::Kind kind) const {
  return names_[static_cast<std::size_t>(kind)];
}

} // namespace plener::check
