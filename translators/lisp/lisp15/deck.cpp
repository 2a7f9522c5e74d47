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

/// A deck may be one long DEFINE, so each definition in a damaged doublet is taken on its own.
void salvage(const Datum& damaged, Deck& deck) {
  const std::vector<const Datum*> pairs = findDefinitions(damaged);
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    const Datum* pair = pairs[index];
    const bool holdsNext =
        index + 1 < pairs.size() && pairs[index + 1]->span.begin < pair->span.end;
    const Span name = pair->items[0].span;
    const Datum& function = pair->items[1];
    const bool isSound =
        pair->items.size() == 2 && function.items.size() == 3 && !pair->isUnclosed && !holdsNext;
    // A malformed function takes any arguments.
    const Sexp definition =
        isSound ? toSexp(*pair) : make({toSexp(pair->items[0]), {"LAMBDA"}}, name);
    if (!isSound)
      deck.damage.add(name);
    deck.forms.push_back(Sexp::symbol("DEFINE", name));
    deck.forms.push_back(Sexp::list({Sexp::list({definition}, name)}, name));
  }
}

} // namespace

Deck toDeck(const Text& text) {
  Deck deck;
  for (const auto& [function, arguments] : doubletsOf(text)) {
    const bool isDamaged = text.damage.covers(function->span);
    if (isDamaged && (arguments == nullptr || function->isSymbol("DEFINE"))) {
      salvage(arguments != nullptr ? *arguments : *function, deck);
      continue;
    }
    if (isDamaged)
      deck.damage.add({function->span.file, function->span.begin, arguments->span.end});
    deck.forms.push_back(toSexp(*function));
    deck.forms.push_back(toSexp(*arguments));
  }
  return deck;
}

} // namespace plener::lisp::lisp15
