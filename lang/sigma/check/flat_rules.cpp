#include "lang/sigma/check/rules.h"
#include "lang/sigma/check/walk.h"

namespace plener::sigma {
namespace {

bool areSimple(std::span<const Term> terms) {
  return std::ranges::all_of(terms, [](const Term& term) {
    return term.kind == Term::Kind::Port || term.kind == Term::Kind::Constant;
  });
}

/// `b op c` or `[b | c]`. So are `-c` and `[b]`, which are short for `0 - c` and `[b | []]`.
bool isOneOperation(const Term& term) {
  const bool isOperation = term.kind == Term::Kind::Operation ||
                           term.kind == Term::Kind::Negative || term.kind == Term::Kind::List;
  return isOperation && term.operands.size() <= 2 && areSimple(term.operands);
}

bool isFlatAtom(const Formula& formula) {
  const std::span terms = formula.terms;
  switch (formula.kind) {
  case Formula::Kind::True:
  case Formula::Kind::False: return true;
  case Formula::Kind::Atom: return areSimple(terms);
  case Formula::Kind::Comparison:
    return terms.size() == 2 &&
           (areSimple(terms) || (formula.comparisons[0] == BuiltinId::Equal &&
                                 areSimple(terms.first(1)) && isOneOperation(terms[1])));
  default: return false;
  }
}

bool isLiteral(const Formula& formula) {
  return isFlatAtom(formula.kind == Formula::Kind::Not ? formula.operands[0] : formula);
}

bool isFlatQuery(const Formula& formula) {
  const bool isUnboundedExist = formula.kind == Formula::Kind::Exist &&
                                std::ranges::all_of(formula.variables, [](const Variable& each) {
                                  return each.list.empty();
                                });
  const Formula& atom = isUnboundedExist ? formula.operands[0] : formula;
  return atom.kind == Formula::Kind::Atom && areSimple(atom.terms);
}

} // namespace

void checkFlatness(const Subject& subject) {
  if (!subject.specification.uses(Use::Feature::Flat))
    return;
  const auto report = [&](Span span, std::string_view text) {
    subject.reporter.report("flat", span, text);
  };
  subject.forEachItem([&](const Item& item) {
    const Meaning meaning = Meaning::of(item);
    if (meaning.predicate != nullptr)
      report(spanOf(item), "a flat file has no `pred` or `func`; write " + cite(meaning.title()) +
                               " as a closed `proc`");
    else if (!meaning.parameters().empty())
      report(spanOf(item), "a flat file has no parameters in braces; write a copy of " +
                               cite(meaning.title()) + " for each use");

    if (const auto* query = std::get_if<Query>(&item);
        query != nullptr && !isFlatQuery(query->formula))
      report(query->span, "a flat query is one `p(...)` of variables and constants, perhaps under "
                          "one `exist` with no `in`; move the rest into a closed `proc`");

    walk(item, [&](const Step& step) {
      if (step.kind == Step::Kind::Formula && !isLiteral(step.formula))
        report(step.span, "a flat T-formula is one literal of ports and constants, such as "
                          "`p(a, b)`, `not a < b` or `a = b + c`; split this one into steps");
    });
  });
}

} // namespace plener::sigma
