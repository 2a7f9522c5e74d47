#pragma once

#include "lang/sigma/check/reporter.h"
#include "lang/sigma/declarations.h"

/// The checker's passes. Each bears with the faults that the others report, and takes a parameter
/// in braces for whatever would break no rule.
namespace plener::sigma {

/// What a pass looks at, and where its findings go.
struct Subject {
  const Specification& specification;
  Declarations declarations;
  Reporter& reporter;

  /// Calls `check` on each item, and tells the reporter which it is.
  void forEachItem(const auto& check) const {
    for (const Item& item : specification.items) {
      reporter.enter(item);
      check(item);
    }
  }
};

/// Each name is declared once and used as what it is: `undeclared`, `duplicate`, `arity`, and the
/// `port` of a `?`, `!` or TruthValue that is out of place.
void checkNames(const Subject& subject);
/// `sort` and `infinite`.
void checkSorts(const Subject& subject);
/// The `port` of RS2 to RS4 and of closed procedures, and the `unbound` of an unfixed variable.
void checkPorts(const Subject& subject);
/// `recursive`.
void checkRecursion(const Subject& subject);
/// `positive`, or under `use stratified.`, `stratified`.
void checkNegation(const Subject& subject);
/// `flat`.
void checkFlatness(const Subject& subject);

} // namespace plener::sigma
