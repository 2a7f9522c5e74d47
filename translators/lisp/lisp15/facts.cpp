#include "translators/lisp/lisp15/facts.h"

#include "translators/lisp/common/symbols.h"
#include "translators/lisp/lisp15/system.h"

namespace plener::lisp::lisp15 {

Facts Facts::unknown() {
  Facts facts;
  facts.isUnknown = facts.hasFloats = facts.makesFunargs = true;
  return facts;
}

void Facts::notePrinted(const Sexp& atom) {
  hasFloats = hasFloats || atom.is(Sexp::Kind::Single);
  if (atom.isSymbol() && symbolName(atom.text()) != atom.text())
    escaped.emplace(atom.text());
}

void Facts::noteData(const Sexp& datum) {
  notePrinted(datum);
  if (datum.isSymbol()) {
    quoted.emplace(datum.text());
    definable.emplace(datum.text());
  }
  // An operator of the system that heads a list is being called there, unless the list is a
  // definition.
  const bool isCall = datum[0].isSymbol() && findOperator(datum[0].text()) != nullptr &&
                      !datum[1].startsWith("LAMBDA") && !datum[1].startsWith("LABEL");
  if (isCall)
    quoted.emplace(datum[0].text());
  for (const Sexp& item : datum.from(isCall ? 1 : 0))
    noteData(item);
}

bool Facts::isOpen() const {
  return isUnknown || called.contains("EVAL") || called.contains("EVLIS") ||
         called.contains("APPLY") || (appliesValues && quotesFunctions) || callsByName;
}

bool Facts::uses(std::string_view function) const {
  return called.contains(function) || (quoted.contains(function) && isOpen());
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
         (quoted.contains(name) &&
          (uses("CSET") || uses("CSETQ") ||
           (quoted.contains("APVAL") && (uses("DEFLIST") || uses("ATTRIB")))));
}

bool Facts::isDynamic(std::string_view name) const {
  return isUnknown || showsAlist || free.contains(name) || labelValues.contains(name) ||
         (quoted.contains(name) && (isOpen() || uses("SET")));
}

} // namespace plener::lisp::lisp15
