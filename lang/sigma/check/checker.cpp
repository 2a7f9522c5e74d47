#include "lang/sigma/check/checker.h"

#include "lang/sigma/check/instantiation.h"
#include "lang/sigma/check/rules.h"

namespace plener::sigma {
namespace {

bool hasLostItems(const Specification& specification, const Diagnostics& diagnostics) {
  return !specification.items.empty() &&
         std::ranges::any_of(diagnostics, [&](const Diagnostic& each) {
           return each.code == "syntax" && each.span.file == spanOf(specification.items[0]).file;
         });
}

/// The rules that a copy may break although its original does not.
void checkEachUse(const Subject& subject) {
  checkSorts(subject);
  checkPorts(subject);
  checkRecursion(subject);
  checkNegation(subject);
}

void checkSource(const Specification& specification, Reporter& reporter) {
  const Subject subject{specification, Declarations(specification), reporter};
  checkNames(subject);
  checkFlatness(subject);
  checkEachUse(subject);
}

} // namespace

std::optional<Specification> check(Specification specification, Diagnostics& diagnostics) {
  const bool isPartial = hasLostItems(specification, diagnostics);
  const bool needsCopies = std::ranges::any_of(specification.items, [](const Item& item) {
    return !Meaning::of(item).parameters().empty();
  });

  Diagnostics faults;
  Reporter reporter(faults, isPartial);
  checkSource(specification, reporter);

  std::optional<Specification> result;
  if (faults.empty() && !isPartial)
    result = instantiate(std::move(specification), faults);
  if (result && needsCopies)
    checkEachUse({*result, Declarations(*result), reporter});
  if (faults.empty())
    return result;

  sortBySpan(faults);
  diagnostics.insert(diagnostics.end(), faults.begin(), faults.end());
  return std::nullopt;
}

} // namespace plener::sigma
