#include "translators/lisp/base/data.h"

#include "lang/lisp/atoms.h"
#include "translators/build.h"
#include "translators/lisp/names.h"

#include <algorithm>

namespace plener::lisp::base {

Node dataForm(const Datum& datum, Rules rules) {
  switch (datum.kind) {
  case Datum::Kind::Integer: return Node::atom(Node::Kind::Integer, datum.text, datum.span);
  case Datum::Kind::Float:
    return Node::atom(Node::Kind::Real, plainDecimal(datum.text).value(), datum.span);
  case Datum::Kind::Symbol:
    if (rules == Rules::Literal)
      return Node::identifier(datum.text, datum.span);
    return datum.isNil() ? list(datum.span) : symbolForm(datum.text, datum.span);
  default: break;
  }
  Node result = list(datum.span);
  for (const Datum& item : datum.items)
    result.items.push_back(dataForm(item, rules));
  if (datum.kind == Datum::Kind::DottedList)
    result.items.insert(result.items.end() - 1, word(".", datum.items.back().span));
  return result;
}

bool holdsNil(const Datum& datum) {
  return datum.isNil() || std::any_of(datum.items.begin(), datum.items.end(), holdsNil);
}

bool holdsFloat(const Datum& datum) {
  return datum.kind == Datum::Kind::Float ||
         std::any_of(datum.items.begin(), datum.items.end(), holdsFloat);
}

} // namespace plener::lisp::base
