#include "lang/sigma/check/checker.h"

#include "lang/sigma/check/instantiation.h"
#include "lang/sigma/check/rules.h"
#include "lang/sigma/check/sound_part.h"

namespace plener::sigma {
namespace {

/// The rules that a copy may break although its original does not.
void checkEachUse(const Subject& subject) {
  checkSorts(subject);
  checkPorts(subject);
  checkRecursion(subject);
  checkNegation(subject);
}

void checkSource(const Subject& subject) {
  checkNames(subject);
  checkFlatness(subject);
  checkEachUse(subject);
}

} // namespace

Specification check(Specification specification, Diagnostics& diagnostics) {
  const bool needsCopies = std::ranges::any_of(specification.items, [](const Item& item) {
    return !Meaning::of(item).parameters().empty();
  });
  // A lost `use stratified.` would be blamed on every negation.
  if (std::ranges::any_of(specification.damaged, &DamagedItem::mayBeUse))
    specification.items.emplace_back(Use{.feature = Use::Feature::Stratified});

  Diagnostics faults;
  Reporter reporter(faults, std::ranges::any_of(specification.damaged, &DamagedItem::hidesRest));
  for (const DamagedItem& item : specification.damaged)
    for (const std::string& name : item.guesses)
      reporter.excuse(name);
  checkSource({specification, Declarations(specification), reporter});
  keepSoundPart(specification, reporter.takeFaultyItems());

  Specification result = instantiate(std::move(specification), faults).value_or(Specification{});
  if (needsCopies) {
    checkEachUse({result, Declarations(result), reporter});
    keepSoundPart(result, reporter.takeFaultyItems());
  }

  sortBySpan(faults);
  diagnostics.insert(diagnostics.end(), faults.begin(), faults.end());
  return result;
}

} // namespace plener::sigma
