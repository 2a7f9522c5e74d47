#include "lang/lisp/deck.h"

#include "translators/lisp/common/symbols.h"
#include "translators/lisp/lisp15/rewrite.h"

namespace plener::lisp::lisp15 {
namespace {

Sexp toSexp(const Datum& datum) {
  if (datum.isNil())
    return Sexp::list({}, datum.span);
  if (datum.isSymbol())
    return Sexp::symbol(internedSpelling(datum.text), datum.span);
  if (datum.kind == Datum::Kind::Integer)
    return Sexp::atom(Sexp::Kind::Integer, datum.text, datum.span);
  if (datum.kind == Datum::Kind::Float)
    return Sexp::atom(Sexp::Kind::Single, datum.text, datum.span);
  std::vector<Sexp> items;
  items.reserve(datum.items.size());
  for (const Datum& item : datum.items)
    items.push_back(toSexp(item));
  return Sexp::compound(datum.isList() ? Sexp::Kind::List : Sexp::Kind::Dotted, std::move(items),
                        datum.span);
}

} // namespace

Deck readDeck(const SourceFile& file, Diagnostics& diagnostics) {
  Text text = readDoublets(file, diagnostics);
  Deck deck{{}, std::move(text.comments)};
  for (const Datum& form : text.forms)
    deck.forms.push_back(toSexp(form));
  return deck;
}

} // namespace plener::lisp::lisp15
