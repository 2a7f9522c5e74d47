// Built-ins: the book's own where they mean the same, and otherwise an extension.

#include "lang/plener/quoting.h"
#include "lang/source/spelling.h"
#include "translators/lisp/common/lowerer.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// Of these, equal is the same as identical.
constexpr type::Set simpleAtom = type::null | type::symbol | type::integer | type::character;

Node truth(bool holds, Span span) {
  return holds ? word("T", span) : list(span);
}

bool isZero(const Expr& form) {
  return form.is(Kind::Constant) && form.datum.smallInteger() == 0;
}

Node negated(Node test, bool wantsValue, Span span) {
  if (isLiteral(test))
    return truth(isNil(test), span);
  if (isCallOf(test, "NOT") && !wantsValue)
    return std::move(test.items[1]);
  constexpr std::array opposites{"EQ", "NEQ", "LT", "GE", "GT", "LE"};
  for (std::size_t index = 0; index < opposites.size(); ++index) {
    if (isCallOf(test, opposites[index])) {
      test.items[0].text = opposites[index ^ 1];
      return test;
    }
  }
  return call(span, "NOT", std::move(test));
}

/// What the real run alone may do, or can answer.
bool needsRealRun(std::string_view name) {
  return llvm::StringSwitch<bool>(name)
      .Cases("#WRITE", "#COLUMN", "#WARN", "#READLINE", "#CLOCK", "RANDOM", true)
      .Cases("#DEFINE", "#CONSTANT", "PCSET", "EVAL", true)
      .Default(false);
}

/// The book has no strings, so a message is one long identifier.
std::string asIdentifier(std::string_view message) {
  std::string name;
  for (const char each : foldCase(message))
    if (llvm::isAlnum(each) || (each & 0x80) != 0)
      name += each;
    else if (!name.empty() && name.back() != '-')
      name += '-';
  name = llvm::StringRef(name).rtrim('-').str();
  return isIdentifierSpelling(name) ? name : "ERROR";
}

} // namespace

Node Lowerer::builtin(std::string_view name, std::vector<Node> arguments, Span span) {
  // What DEFTYPE and DEFSTRUCT leave is made by the run.
  const bool readsDefinition =
      name == "GET" && arguments.size() == 2 &&
      (arguments[1].isIdentifier("LISP:DEFTYPE") || arguments[1].isIdentifier("LISP:SLOTS") ||
       arguments[1].isIdentifier("LISP:PRINTER"));
  if (style_.isRehearsal() && (needsRealRun(name) || readsDefinition))
    return halt(onlyInRun, span);
  if (!style_.strict || !name.starts_with('#'))
    return callWith(name, std::move(arguments), span);
  if (name == "#ERROR" || name == "#HALT")
    return globalCall("LISP:BOOK-STOP", nodes(word(asIdentifier(arguments[0].text), span)), span);
  const std::string substitute = "LISP:BOOK-" + std::string(name.substr(1));
  return findInLibrary(substitute) != nullptr ? globalCall(substitute, std::move(arguments), span)
                                              : callWith(name, std::move(arguments), span);
}

Node Lowerer::primitive(const Expr& expr, Position position) {
  if (std::optional<Node> special = listForm(expr))
    return std::move(*special);
  if (std::optional<Node> special = testForm(expr, position))
    return std::move(*special);
  if (std::optional<Node> special = controlForm(expr, position))
    return std::move(*special);
  if (expr.isPrimitive("LISP:UNDECIDED"))
    return halt(onlyInRun, expr.span);
  std::vector<Node> arguments = values(expr.parts);
  // A record keeps its list of types as it is given.
  if (expr.isPrimitive("#RECORD") && isCallOf(arguments[0], "#ONCE"))
    arguments[0] = Node(arguments[0].items[1].items[1]);
  return builtin(expr.datum.text(), std::move(arguments), expr.span);
}

Node Lowerer::cons(const Expr& expr) {
  const Span span = expr.span;
  const Expr& tail = expr.parts[1];
  std::vector<Node> both = values(expr.parts);
  const bool isList = type::within(tail.type, type::list);
  if (style_.usesPairs() || (!isList && (!style_.strict || (tail.type & type::list) == 0)))
    return callWith("#CONS", std::move(both), span);

  Node result = list(span, std::move(both[0]));
  Node& rest = isCallOf(both[1], "FORM") ? both[1].items[1] : both[1];
  if (rest.isList(Bracket::Round) &&
      (tail.isPrimitive("LISP:CONS") || tail.isPrimitive("LISP:LIST")))
    std::ranges::move(rest.items, std::back_inserter(result.items));
  else // REST stops the run at an atom, where a segment would take it for an element.
    addSegment(result, isList ? std::move(both[1])
                              : call(span, "REST", integer("0", span), std::move(both[1])));
  return result;
}

std::optional<Node> Lowerer::listForm(const Expr& expr) {
  const Span span = expr.span;
  const std::string_view name = expr.datum.text();
  if ((name == "#CAR" || name == "#CDR") && (expr.parts[0].type & type::null) == 0) {
    std::vector<Node> operands = nodes(integer("1", span), value(expr.parts[0]));
    return name == "#CAR" ? Node::list(Bracket::Square, std::move(operands), span)
                          : callWith("REST", std::move(operands), span);
  }
  if (name == "ELEM" && expr.parts[0].is(Kind::Constant) && expr.parts[0].datum.smallInteger())
    return Node::list(Bracket::Square, values(expr.parts), span);
  if (name == "LISP:ITEMS")
    return Node::list(Bracket::Round, values(expr.parts), span);
  // The book's stand-in for it would stop the run.
  if (name == "#APPEND" && style_.strict && expr.parts[1].type != 0 &&
      (expr.parts[1].type & type::list) == 0)
    return callWith(name, values(expr.parts), span);
  if (name == "LISP:COLLECTED")
    return style_.usesPairs() ? call(span, "#APPEND", value(expr.parts[0]), list(span))
                              : value(expr.parts[0]);
  if (name == "LISP:SPREAD-LINE") {
    Node print = call(span, "MPRINT");
    addSegment(print, value(expr.parts[0]));
    return print;
  }
  // The book has no way to see whether the last list is shared.
  if (name == "#APPEND" && style_.strict &&
      type::within(expr.parts[0].type | expr.parts[1].type, type::list)) {
    Node result = list(span);
    for (const Expr& each : expr.parts)
      addSegment(result, value(each));
    return result;
  }
  if (name == "LISP:SNOC") {
    Node result = list(span);
    addSegment(result, value(expr.parts[0]));
    result.items.push_back(value(expr.parts[1]));
    return result;
  }
  if (name != "LISP:LIST" && name != "LISP:CONS")
    return std::nullopt;
  if (name == "LISP:LIST" && style_.usesPairs() && !expr.parts.empty())
    return callWith("#LIST", values(expr.parts), span);
  Node result =
      name == "LISP:CONS" ? cons(expr) : Node::list(Bracket::Round, values(expr.parts), span);
  return style_.strict ? std::move(result) : fresh(std::move(result));
}

std::optional<Node> Lowerer::testForm(const Expr& expr, Position position) {
  const Span span = expr.span;
  const std::string_view name = expr.datum.text();
  const bool wantsValue = position.wanted >= Wanted::Value;
  if (name == "LISP:EXTENDED")
    return truth(!style_.strict, span);
  // These keep out of a translation what it cannot reach.
  if (name == "LISP:VARIES")
    return truth(style_.isShared || style_.usage->mayChange(expr.parts[0].datum.text()), span);
  if (name == "LISP:DIRECTIVE-USED")
    return truth(style_.isShared || style_.usage->mayFormatWith(expr.parts[0].datum.text()[0]),
                 span);
  if (name == "LISP:HAS-DOUBLES")
    return truth(style_.hasDoubles(), span);
  if (name == "NOT")
    return negated(lower(expr.parts[0], {Wanted::Truth}), wantsValue, span);
  if (name != "#EQL" && name != "#=")
    return std::nullopt;

  const Expr& left = expr.parts[0];
  const Expr& right = expr.parts[1];
  const bool isStructural =
      name == "#=" ? type::within(left.type | right.type, type::integer)
                   : type::within(left.type, simpleAtom) || type::within(right.type, simpleAtom);
  if (isStructural)
    return callWith("EQ", values(expr.parts), span);
  if (name == "#=" && (isZero(left) || isZero(right)))
    return call(span, "EQ", call(span, "SIGN", value(isZero(right) ? left : right)),
                integer("0", span));
  return std::nullopt;
}

Node Lowerer::multipleValues(const Expr& expr, Position position) {
  const Expr& all = expr.parts[0];
  if (position.wanted == Wanted::Values || !all.isPrimitive("LISP:ITEMS"))
    return builtin(position.wanted == Wanted::Values ? "#VALUES" : "#CAR",
                   nodes(all.isPrimitive("LISP:ITEMS") ? fresh(value(all)) : value(all)),
                   expr.span);
  if (all.parts.empty())
    return list(expr.span);
  if (std::ranges::all_of(std::span(all.parts).subspan(1), [](const Expr& each) {
        return each.is(Kind::Constant) || each.is(Kind::Read);
      }))
    return lower(all.parts[0], {position.wanted});
  return Node::list(Bracket::Square, nodes(integer("1", expr.span), value(all)), expr.span);
}

std::optional<Node> Lowerer::controlForm(const Expr& expr, Position position) {
  const Span span = expr.span;
  const std::string_view name = expr.datum.text();
  const std::vector<Expr>& parts = expr.parts;
  if (name == "#VALUES")
    return multipleValues(expr, position);
  if (name == "#GATHER") {
    Node all = call(span, name, guarded(parts[0], Wanted::Values));
    if (style_.isLibrary || !style_.usage->mayIntern())
      return all;
    return globalCall("LISP:WITHOUT-STATUS", nodes(std::move(all)), span);
  }
  if (name == "WHILE") {
    Node loop = call(span, name, lower(parts[0], {Wanted::Truth}));
    addForm(loop.items, lower(parts[1], {Wanted::Effect}), true);
    return loop;
  }
  if (name == "CATCH" || name == "#FINALLY") {
    Node first = guarded(parts[0], position.wanted);
    return call(span, name, std::move(first),
                name == "CATCH" ? lower(parts[1], position) : guarded(parts[1], Wanted::Effect));
  }
  if (name == "#REBIND") {
    std::vector<Node> all = values(std::span(parts).first(2));
    all.push_back(guarded(parts[2], position.wanted));
    return callWith(name, std::move(all), span);
  }
  if (name != "#TRAP" && name != "#THROW")
    return std::nullopt;

  // Neither end knows the other, so where values may be wanted, both pass a list of them.
  Node tag = value(parts[0]);
  Node given = guarded(parts[1], Wanted::Values);
  if (!style_.passesValues())
    return call(span, name, std::move(tag), std::move(given));
  Node whole = call(span, name, std::move(tag), call(span, "#GATHER", std::move(given)));
  return name == "#TRAP" ? call(span, "#VALUES", std::move(whole)) : std::move(whole);
}

} // namespace plener::lisp
