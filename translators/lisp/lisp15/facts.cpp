#include "translators/lisp/lisp15/facts.h"

#include "translators/lisp/common/symbols.h"
#include "translators/lisp/lisp15/system.h"

namespace plener::lisp::lisp15 {

Facts Facts::unknown() {
  Facts facts;
  facts.isUnknown = true;
  facts.hasFloats.learn();
  facts.makesFunargs.learn();
  return facts;
}

bool Facts::takeMistake() {
  bool any = false;
  for (KnownNames* each : {&bound, &free, &constants, &quoted, &definable, &called, &fixed,
                           &applied, &labelValues, &escaped})
    any |= each->takeMistake();
  for (KnownFlag* each : {&hasFloats, &hasDynamics, &makesFunargs, &appliesValues, &quotesFunctions,
                          &callsByName, &hasFexprs, &showsAlist, &callsEvaluator})
    any |= each->takeMistake();
  return any;
}

void Facts::noteCall(std::string_view function) {
  called.learn(function);
  callsEvaluator.learn(function == "EVAL" || function == "EVLIS" || function == "APPLY");
}

void Facts::notePrinted(const Sexp& atom) {
  hasFloats.learn(atom.is(Sexp::Kind::Single));
  if (atom.isSymbol() && symbolName(atom.text()) != atom.text())
    escaped.learn(atom.text());
}

void Facts::noteData(const Sexp& datum) {
  notePrinted(datum);
  if (datum.isSymbol()) {
    quoted.learn(datum.text());
    definable.learn(datum.text());
  }
  // An operator of the system that heads a list is being called there, unless the list is a
  // definition.
  const bool isCall = datum[0].isSymbol() && findOperator(datum[0].text()) != nullptr &&
                      !datum[1].startsWith("LAMBDA") && !datum[1].startsWith("LABEL");
  if (isCall)
    quoted.learn(datum[0].text());
  for (const Sexp& item : datum.from(isCall ? 1 : 0))
    noteData(item);
}

bool Facts::isOpen() const {
  return isUnknown || callsEvaluator.holds() ||
         (appliesValues.holds() && quotesFunctions.holds()) || callsByName.holds();
}

bool Facts::uses(std::string_view function) const {
  return called.contains(function) || (isOpen() && quoted.contains(function));
}

bool Facts::redefines() const {
  return uses("DEFINE") ||
         (quotesDefinitions() && (uses("DEFLIST") || uses("ATTRIB") || uses("REMPROP"))) ||
         editsDefinitions();
}

bool Facts::editsDefinitions() const {
  return readsDefinitions() &&
         (uses("RPLACA") || uses("RPLACD") || uses("NCONC") || uses("CONC") || uses("EFFACE"));
}

bool Facts::readsDefinitions() const {
  return quotesDefinitions() && (uses("GET") || uses("PROP"));
}

bool Facts::mayBeConstant(std::string_view name) const {
  return isUnknown || constants.contains(name) ||
         ((uses("CSET") || uses("CSETQ") ||
           (quoted.contains("APVAL") && (uses("DEFLIST") || uses("ATTRIB")))) &&
          quoted.contains(name));
}

bool Facts::isDynamic(std::string_view name) const {
  return isUnknown || showsAlist.holds() || free.contains(name) || labelValues.contains(name) ||
         ((isOpen() || uses("SET")) && quoted.contains(name));
}

} // namespace plener::lisp::lisp15
