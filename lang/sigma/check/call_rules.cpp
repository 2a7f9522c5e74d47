#include "lang/sigma/check/dependencies.h"
#include "lang/sigma/check/rules.h"
#include "lang/sigma/check/walk.h"

namespace plener::sigma {
namespace {

/// Calls `found(caller, name, context)` for each call that lies on a cycle of the graph.
void forEachCyclicCall(const Subject& subject, const Dependencies& dependencies,
                       const auto& found) {
  subject.forEachItem([&](const Item& item) {
    if (!Meaning::of(item).isDefinition())
      return;
    const std::string& caller = nameOf(item)->text;
    // The graph knows only the first of two declarations.
    if (subject.declarations[caller] != Meaning::of(item) || !dependencies.isRecursive(caller))
      return;
    walk(item, [&](const Reference& reference, const Context& context) {
      const std::string& callee = reference.name.text;
      if (context.parameter(callee) == nullptr && dependencies.has(callee) &&
          dependencies.componentOf(callee) == dependencies.componentOf(caller))
        found(Meaning::of(item), reference.name, context);
    });
  });
}

void checkPositive(const Subject& subject) {
  subject.forEachItem([&](const Item& item) {
    walk(item, [&](const Reference& reference, const Context& context) {
      if (!context.isNegated())
        return;
      const Name& name = reference.name;
      const bool isParameter = context.parameter(name.text) != nullptr;
      if (isParameter || subject.declarations[name.text].isDefinition())
        subject.reporter.report(
            "positive", name.span,
            (isParameter ? "the predicate variable " : "the definition ") + cite(name.text) +
                " cannot stand under `not`, left of `->` or in the condition of `if`, unless the "
                "file has `use stratified.`");
    });
  });
}

void checkStratified(const Subject& subject) {
  const auto check = [&](const Meaning& caller, const Name& name, const Context& context) {
    if (!context.isNegated())
      return;
    const Meaning callee = subject.declarations[name.text];
    subject.reporter.report(
        "stratified", name.span,
        cite(caller.title()) + " negates " +
            (callee == caller ? "itself" : cite(callee.title()) + ", which depends on it") +
            "; move the negation out of the recursion");
  };
  forEachCyclicCall(subject, Dependencies(subject.specification), check);
}

} // namespace

void checkRecursion(const Subject& subject) {
  const Dependencies dependencies(subject.specification, Dependencies::Calls::OfOpenProcedures);
  std::set<std::size_t> reportedCycles;
  const auto report = [&](const Meaning& caller, const Name& name, const Context& /*context*/) {
    if (!reportedCycles.insert(dependencies.componentOf(name.text)).second)
      return;
    const Meaning callee = subject.declarations[name.text];
    subject.reporter.report("recursive", name.span,
                            "the open procedure " + cite(caller.title()) + " calls itself" +
                                (callee == caller ? "" : " through " + cite(callee.title())) +
                                "; only a closed one, with parameters in parentheses, may do so");
  };
  forEachCyclicCall(subject, dependencies, report);
}

void checkNegation(const Subject& subject) {
  if (subject.specification.uses(Use::Feature::Stratified))
    checkStratified(subject);
  else
    checkPositive(subject);
}

} // namespace plener::sigma
