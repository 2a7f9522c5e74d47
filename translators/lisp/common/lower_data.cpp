// Quoted data.

#include "lang/lisp/atoms.h"
#include "lang/plener/quoting.h"
#include "translators/lisp/common/lowerer.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/names.h"

#include <array>
#include <charconv>

namespace plener::lisp {
namespace {

using Kind = Sexp::Kind;

template <typename Float>
Float parse(std::string_view text) {
  Float number = 0;
  std::from_chars(text.begin(), text.end(), number);
  return number;
}

/// Plэнер has no exponents.
Node real(double number, Span span) {
  std::array<char, 400> digits{};
  std::string text(
      digits.data(),
      std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed).ptr);
  return Node::atom(Node::Kind::Real, text.find('.') == std::string::npos ? text + ".0" : text,
                    span);
}

Node single(std::string_view text, Span span) {
  // The short digits will do unless rounding them twice gives another number.
  const auto exact = parse<float>(text);
  const auto near = parse<double>(text);
  return call(span, "#SINGLE", real(static_cast<float>(near) == exact ? near : exact, span));
}

Node ratio(std::string_view text, Span span) {
  const std::size_t slash = text.find('/');
  return call(span, "#/", integer(std::string(text.substr(0, slash)), span),
              integer(std::string(text.substr(slash + 1)), span));
}

/// Whether Lisp prints the symbol just as it is spelt.
bool printsAsSpelt(std::string_view spelling) {
  const Datum read = readAtom(spelling, {});
  return read.isSymbol(spelling) && !spelling.starts_with('#') &&
         spelling.find_first_of(" \t\n()'\"`,;") == std::string_view::npos;
}

Span spanOf(const Sexp& object, Span otherwise) {
  return object.span().known() && otherwise.known() ? object.span() : otherwise;
}

} // namespace

Node Lowerer::symbol(std::string_view spelling, Span span) const {
  if (!style_.strict)
    return word(spelling, span);
  if (printsAsSpelt(spelling))
    return symbolForm(spelling, span);
  Node barred = word(spelling, span);
  barred.bars = Node::Bars::Written;
  return barred;
}

/// With L-lists, wherever they can be.
Node Lowerer::datum(const Sexp& object, std::span<const Expr>& computed, Span span) {
  span = spanOf(object, span);
  const std::string text(object.text());
  if (object.handle() != 0)
    return call(span, "QUOTE",
                Node::atom(Node::Kind::Scale, std::to_string(object.handle()), span));
  switch (object.kind()) {
  case Kind::Symbol: return symbol(text, span);
  case Kind::Integer: return integer(text, span);
  case Kind::Ratio: return ratio(text, span);
  case Kind::Single: return single(text, span);
  case Kind::Double:
    return style_.strict ? call(span, "#DOUBLE", real(parse<double>(text), span))
                         : real(parse<double>(text), span);
  case Kind::Character: return Node::atom(Node::Kind::Character, text, span);
  case Kind::String: return Node::atom(Node::Kind::String, text, span);
  case Kind::Computed: {
    const Expr& form = computed.front();
    computed = computed.subspan(1);
    return value(form);
  }
  default: break;
  }
  Node all = list(span);
  for (const Sexp& item : object.items())
    all.items.push_back(object.isList() ? datum(item, computed, span)
                                        : whole(item, computed, span));
  if (object.isList())
    return all;
  if (object.is(Kind::Vector))
    return globalCall("LISP:LIST-TO-VECTOR", nodes(std::move(all)), span);
  Node tail = std::move(all.items.back());
  all.items.pop_back();
  if (all.items.size() == 1 || style_.strict)
    return call(span, "#CONS", std::move(all.items[0]), std::move(tail));
  return call(span, "#APPEND", std::move(all), std::move(tail));
}

/// With lists that can change, if the program changes any. The library never changes its own.
Node Lowerer::whole(const Sexp& object, std::span<const Expr>& computed, Span span) {
  Node made = datum(object, computed, span);
  if (!made.isList(Bracket::Round) || isNil(made) || !style_.usesPairs() || style_.isLibrary)
    return made;
  return globalCall("LISP:PAIRS", nodes(std::move(made)), span);
}

Node Lowerer::constant(const Expr& expr) {
  std::span<const Expr> computed = expr.parts;
  Node made = whole(expr.datum, computed, expr.span);
  const bool hasIdentity =
      (expr.datum.size() != 0 || expr.datum.is(Kind::Vector)) && expr.datum.handle() == 0;
  if (!hasIdentity || isLiteral(made) || style_.strict || isCallOf(made, "#HALT"))
    return made;
  return call(expr.span, "#ONCE", std::move(made));
}

/// Program text keeps its place in the source. What cannot be written in it is a call, which the
/// translator evaluates when it reads the text back.
Node Lowerer::asText(const Sexp& object, std::span<const Expr>& computed, Span span) {
  span = spanOf(object, span);
  if (!object.isList()) {
    Node made = datum(object, computed, span);
    return object.is(Kind::Computed) ? call(span, "DO", std::move(made)) : std::move(made);
  }
  Node all = list(span);
  for (const Sexp& item : object.items()) {
    const bool isHeld = object.startsWith("QUOTE") && item.handle() != 0;
    all.items.push_back(isHeld ? datum(item, computed, span) : asText(item, computed, span));
  }
  return all;
}

Node Lowerer::deferred(const Expr& expr) {
  const Span span = expr.span;
  std::span<const Expr> computed = expr.parts;
  return call(span, "EVAL",
              call(span, "#TRANSLATE", word("LISP", span), word("TEXT", span),
                   call(span, "QUOTE", asText(expr.datum, computed, span))));
}

} // namespace plener::lisp
