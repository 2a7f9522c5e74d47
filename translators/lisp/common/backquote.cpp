#include "translators/lisp/common/backquote.h"

#include <algorithm>
#include <utility>

namespace plener::lisp {
namespace {

using Kind = Sexp::Kind;

bool isComma(const Sexp& object) {
  return object.is(Kind::Object);
}

bool isSplice(const Sexp& object) {
  return isComma(object) && object[0].isSymbol(",@");
}

bool hasComma(const Sexp& object) {
  return isComma(object) || std::ranges::any_of(object.items(), hasComma);
}

/// Whether an outer backquote will put any number of forms in its place, as in `,,@x`.
bool isSeveral(const Sexp& form) {
  return isSplice(form) || (isComma(form) && isSeveral(form[1]));
}

/// The form that gives the elements, followed by what `end` gives.
Sexp buildList(Sexps elements, const Sexp& end, Span span) {
  std::vector<Sexp> lists;
  std::vector<Sexp> run;
  const auto endRun = [&] {
    if (!run.empty())
      lists.push_back(make({"LIST", std::exchange(run, {})}, span));
  };
  for (const Sexp& element : elements) {
    if (isSplice(element)) {
      endRun();
      lists.push_back(element[1]);
    } else {
      run.push_back(isComma(element) ? element[1] : expandBackquote(element));
    }
  }
  endRun();
  if (!end.isNil())
    lists.push_back(end);
  const bool startsWithRun = !elements.empty() && !isSplice(elements.front());
  if (startsWithRun && lists.size() == 1)
    return lists[0];
  if (startsWithRun && lists.size() == 2 && !isSeveral(lists[1]))
    return make({"LIST*", lists[0].from(1), lists[1]}, span);
  return make({"APPEND", lists}, span);
}

} // namespace

Sexp comma(Sexp form, bool splices, Span span) {
  return Sexp::compound(Kind::Object, {Sexp::symbol(splices ? ",@" : ","), std::move(form)}, span);
}

Sexp expandBackquote(const Sexp& pattern) {
  const Span span = pattern.span();
  if (isSplice(pattern))
    throw Fault{span, "there is no list for this ,@ to splice into"};
  if (isComma(pattern))
    return isSeveral(pattern[1]) ? make({"APPEND", pattern[1]}, span) : pattern[1];
  if (!hasComma(pattern))
    return make({"QUOTE", pattern}, span);
  const Sexps items = pattern.items();
  if (pattern.is(Kind::Dotted))
    return buildList(items.first(items.size() - 1), expandBackquote(items.back()), span);
  if (pattern.is(Kind::Computed))
    throw Fault{span, "a comma cannot stand in an array or a structure"};
  const Sexp list = buildList(items, nil, span);
  return pattern.isList() ? list : make({"LISP:LIST-TO-VECTOR", list}, span);
}

} // namespace plener::lisp
