// Variables and control.

#include "translators/lisp/common/lowerer.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/Support/SaveAndRestore.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

/// A value that no other is #EQL to.
Node newTag(const Variable& trap, Span span) {
  return set(trap.name, call(span, "#LIST", word("T", span)), span);
}

bool isSurelyTrue(const Expr& test) {
  return test.is(Kind::Read) && (test.type & type::null) == 0;
}

bool isTrue(const Node& test) {
  return isLiteral(test) && !isNil(test);
}

} // namespace

Lowered lower(const Expr& form, const Style& style, Wanted wanted) {
  return Lowerer(style).run(form, wanted);
}

Lowered Lowerer::run(const Expr& form, Wanted wanted) {
  Node lowered = lower(form, {wanted});
  settleExits(lowered);
  if (wanted == Wanted::Effect)
    addForm(result_.forms, std::move(lowered), false);
  else
    result_.forms.push_back(std::move(lowered));
  return std::move(result_);
}

Node Lowerer::lower(const Expr& expr, Position position) {
  if (position.wanted == Wanted::Values && !style_.passesValues())
    position.wanted = Wanted::Value;
  switch (expr.kind) {
  case Kind::Constant: return position.isEffect() ? list(expr.span) : constant(expr);
  case Kind::Computed: return constant(expr);
  case Kind::Deferred: return deferred(expr);
  case Kind::Read: return read(expr, position);
  case Kind::Assign: return assign(expr);
  case Kind::ReadGlobal:
  case Kind::AssignGlobal: return global(expr);
  case Kind::Special: return lower(expr.parts[0], position);
  case Kind::Rebind: return rebind(expr, position);
  case Kind::Let: return let(expr, position);
  case Kind::Each:
  case Kind::For: return iteration(expr, position);
  case Kind::Cond: return cond(expr, position);
  case Kind::And:
  case Kind::Or: return connective(expr, position);
  case Kind::Progn: return progn(expr, position);
  case Kind::Block: return block(expr, position);
  case Kind::Tagbody: return tagbody(expr, position);
  case Kind::Return:
  case Kind::Go: return leave(expr);
  case Kind::Call: return functionCall(expr, position);
  case Kind::Primitive: return primitive(expr, position);
  case Kind::Closure:
  case Kind::Lambda: return closure(expr);
  case Kind::Define: return define(expr);
  case Kind::Locals:
    for (const Expr& each : std::span(expr.parts).first(expr.parts.size() - 1))
      result_.forms.push_back(definition(each));
    return lower(expr.parts.back(), position);
  case Kind::Note:
    // What may evaluate may print prettily, and the pretty printer must know a macro's name.
    return (expr.datum.isSymbol() &&
            (style_.isShared || style_.usage->calls.contains(expr.datum.text()))) ||
                   style_.usage->mayChange("*PRINT-PRETTY*")
               ? progn(expr, {Wanted::Effect})
               : list(expr.span);
  case Kind::Fault:
  case Kind::Clause:
  case Kind::Tag: break;
  }
  return halt(expr.datum.text(), expr.span);
}

std::vector<Node> Lowerer::values(std::span<const Expr> forms) {
  std::vector<Node> all;
  all.reserve(forms.size() + 1);
  for (const Expr& each : forms)
    all.push_back(value(each));
  return all;
}

/// Within a form that must see it end, so that no call in it is a tail call.
Node Lowerer::guarded(const Expr& expr, Wanted wanted) {
  const llvm::SaveAndRestore deeper(guards_, guards_ + 1);
  return lower(expr, {wanted});
}

Node Lowerer::halt(std::string_view message, Span span) {
  return builtin("#HALT", nodes(Node::atom(Node::Kind::String, std::string(message), span)), span);
}

Node Lowerer::read(const Expr& expr, Position position) {
  if (position.isEffect() && !expr.variable().dynamic)
    return list(expr.span);
  Node name = variable(expr.variable().name, expr.span);
  if (!expr.variable().isBoxed())
    return name;
  return Node::list(Bracket::Square, nodes(integer("1", expr.span), std::move(name)), expr.span);
}

Node Lowerer::assign(const Expr& expr) {
  const Variable& target = expr.variable();
  Node given = value(expr.parts[0]);
  if (target.isBoxed())
    return call(expr.span, "#SETCAR", variable(target.name, expr.span), std::move(given));
  const bool adds = isCallOf(given, "+");
  if ((adds || isCallOf(given, "-")) && given.items.size() == 3 &&
      given.items[1].prefix == Prefix::Dot && given.items[1].text == target.name &&
      given.items[2].kind == Node::Kind::Integer && given.items[2].text == "1")
    return call(given.span, adds ? "ADD1" : "SUB1", word(target.name, expr.span));
  return set(target.name, std::move(given), expr.span);
}

/// A global variable is a constant. Like all that Lisp changes, no failure changes it back.
Node Lowerer::global(const Expr& expr) {
  const Span span = expr.span;
  const bool reads = expr.is(Kind::ReadGlobal);
  if (style_.isRehearsal() && (reads ? !style_.mayRead(expr.datum.text()) : !style_.isLibrary))
    return halt(onlyInRun, span);
  const std::string name = globalName(expr.datum.text());
  result_.needs.push_back({LibraryEntry::Space::Variable, std::string(expr.datum.text()), span});
  result_.sourceNames.emplace_back(name, expr.datum.brief());
  if (reads)
    return Node::reference(Prefix::Colon, name, span);
  Node assignment = call(span, "PCSET", word(name, span), value(expr.parts[0]));
  if (!expr.flag)
    return assignment;
  return call(span, "OR", call(span, "#DEFINED", word(name, span)), std::move(assignment));
}

Node Lowerer::rebind(const Expr& expr, Position position) {
  result_.needs.push_back(
      {LibraryEntry::Space::Variable, std::string(expr.datum.text()), expr.span});
  Node given = value(expr.parts[0]);
  return call(expr.span, "#REBIND", word(globalName(expr.datum.text()), expr.span),
              std::move(given), guarded(expr.parts[1], position.wanted));
}

Node Lowerer::let(const Expr& expr, Position position) {
  Node prog = openProg({}, expr.span);
  std::vector<Node> declarations;
  for (std::size_t index = 0; index < expr.variables.size(); ++index) {
    const Variable& each = *expr.variables[index];
    const Span span = expr.parts[index].span.known() ? expr.parts[index].span : expr.span;
    Node given = value(expr.parts[index]);
    if (each.isBoxed())
      given = call(span, "#LIST", std::move(given));
    if (isLiteral(given)) {
      declarations.push_back(list(expr.span, word(each.name, expr.span), std::move(given)));
    } else {
      declarations.push_back(word(each.name, expr.span));
      prog.items.push_back(set(each.name, std::move(given), span));
    }
  }
  prog.items[1].items = std::move(declarations);
  const bool isSeen = std::ranges::any_of(expr.variables, &Variable::dynamic);
  addStatement(prog,
               isSeen ? guarded(expr.parts.back(), position.wanted)
                      : lower(expr.parts.back(), position),
               true);
  return prog;
}

Node Lowerer::iteration(const Expr& expr, Position position) {
  const Span span = expr.span;
  const Variable& each = expr.variable();
  // LOOP moves on before the body, which could tell by changing the list.
  const bool stepsLate = expr.flag && style_.usesPairs();
  const Variable rest{each.name + ":REST"};
  Node range = value(expr.parts[0]);
  Node prog = openProg(nodes(word(each.name, span), word(rest.name, span)), span);
  Node loop = call(span, "WHILE", variable(rest.name, span),
                   set(each.name, call(span, "#CAR", variable(rest.name, span)), span));
  if (stepsLate)
    prog.items.push_back(set(rest.name, std::move(range), span));
  else
    loop =
        call(span, expr.is(Kind::Each) ? "LOOP" : "FOR", word(each.name, span), std::move(range));
  if (each.isBoxed())
    loop.items.push_back(set(each.name, call(span, "#LIST", variable(each.name, span)), span));
  addForm(loop.items,
          each.dynamic ? guarded(expr.parts[1], Wanted::Effect)
                       : lower(expr.parts[1], {Wanted::Effect}),
          true);
  if (stepsLate) {
    loop.items.push_back(set(rest.name, call(span, "#CDR", variable(rest.name, span)), span));
    prog.items.push_back(std::move(loop));
    return prog;
  }
  return position.isEffect() ? std::move(loop) : call(span, "DO", std::move(loop), list(span));
}

Node Lowerer::cond(const Expr& expr, Position position) {
  std::vector<Node> clauses;
  for (const Expr& clause : expr.parts) {
    const bool givesTest = clause.parts.size() == 1;
    Node test =
        lower(clause.parts[0],
              {givesTest && position.wanted >= Wanted::Value ? Wanted::Value : Wanted::Truth});
    if (isNil(test))
      continue;
    const bool isLast = isTrue(test);
    Node written = list(clause.span, std::move(test));
    if (!givesTest) {
      Node body = lower(clause.parts[1], position);
      if (isLast && clauses.empty())
        return body;
      if (isLast && (isNil(body) || isCallOf(body, "COND"))) {
        std::move(body.items.begin() + (isNil(body) ? 0 : 1), body.items.end(),
                  std::back_inserter(clauses));
        break;
      }
      addForm(written.items, std::move(body), true);
    }
    clauses.push_back(std::move(written));
    if (isLast)
      break;
  }
  return clauses.empty() ? list(expr.span) : callWith("COND", std::move(clauses), expr.span);
}

Node Lowerer::connective(const Expr& expr, Position position) {
  const bool isAnd = expr.is(Kind::And);
  const char* name = isAnd ? "AND" : "OR";
  const bool wantsValue = position.wanted >= Wanted::Value;
  std::vector<Node> operands;
  for (const Expr& each : expr.parts) {
    const bool isLast = &each == &expr.parts.back();
    if (isAnd && !isLast && isSurelyTrue(each))
      continue;
    Node operand = lower(
        each, isLast ? position : Position{wantsValue && !isAnd ? Wanted::Value : Wanted::Truth});
    const bool decides = isAnd ? isNil(operand) : isTrue(operand);
    const bool isIdle = isLiteral(operand) && !decides;
    if (isIdle && (!isLast || (!wantsValue && !operands.empty())))
      continue;
    operands.push_back(std::move(operand));
    if (decides)
      break;
  }
  return joined(name, std::move(operands), expr.span);
}

Node Lowerer::progn(const Expr& expr, Position position) {
  std::vector<Node> forms;
  for (const Expr& each : std::span(expr.parts).first(expr.parts.size() - 1))
    addForm(forms, lower(each, {Wanted::Effect}), false);
  addForm(forms, lower(expr.parts.back(), position), !position.isEffect());
  return sequence(std::move(forms), expr.span);
}

Node Lowerer::block(const Expr& expr, Position position) {
  const Span span = expr.span;
  const Target& target = *expr.target;
  if (!target.used)
    return lower(expr.parts[0], position);
  const bool traps = target.trap != nullptr;
  position.isTail &= !traps;
  exits_[&target] = {position, guards_};
  Node body = traps ? guarded(expr.parts[0], position.wanted) : lower(expr.parts[0], position);
  if (!isCallOf(body, "PROG")) {
    Node prog = openProg({}, span);
    addStatement(prog, std::move(body), true);
    body = std::move(prog);
  }
  nameBlock(body, target.label);
  if (!traps)
    return body;

  const bool gathers = position.wanted == Wanted::Values;
  Node trap = call(span, "#TRAP", variable(target.trap->name, span),
                   gathers ? call(span, "#GATHER", std::move(body)) : std::move(body));
  return call(span, "PROG", list(span, word(target.trap->name, span)), newTag(*target.trap, span),
              gathers ? call(span, "#VALUES", std::move(trap)) : std::move(trap));
}

Node Lowerer::tagbody(const Expr& expr, Position position) {
  const Span span = expr.span;
  Node prog = openProg({}, span);
  std::vector<const Target*> remote;
  for (const Expr& each : expr.parts)
    if (each.is(Kind::Tag) && each.target->trap != nullptr)
      remote.push_back(each.target);
  const llvm::SaveAndRestore deeper(guards_, guards_ + (remote.empty() ? 0 : 1));
  for (const Expr& each : expr.parts) {
    if (each.is(Kind::Tag))
      prog.items.push_back(word(each.target->label, each.span));
    else
      addStatement(prog, lower(each, {Wanted::Effect}), false);
  }
  if (!position.isEffect() || !remote.empty())
    prog.items.push_back(list(span));
  if (remote.empty())
    return prog;

  // Another function goes to a tag by throwing its label, with which the body then starts again.
  const std::string next = remote[0]->trap->name + ":TO";
  const std::string start = remote[0]->trap->name + ":START";
  prog.items.insert(prog.items.begin() + 2,
                    {call(span, "GO", variable(next, span)), word(start, span)});
  Node outer = openProg(nodes(list(span, word(next, span), word(start, span))), span);
  for (const Target* each : remote) {
    outer.items[1].items.push_back(word(each->trap->name, span));
    outer.items.push_back(each == remote[0]
                              ? newTag(*each->trap, span)
                              : set(each->trap->name, variable(remote[0]->trap->name, span), span));
  }
  Node trap = call(span, "#TRAP", variable(remote[0]->trap->name, span), std::move(prog));
  outer.items.push_back(call(span, "WHILE", set(next, std::move(trap), span), list(span)));
  return outer;
}

Node Lowerer::leave(const Expr& expr) {
  const Span span = expr.span;
  const Target& target = *expr.target;
  if (expr.is(Kind::Go))
    return expr.flag
               ? call(span, "#THROW", variable(target.trap->name, span), word(target.label, span))
               : call(span, "GO", word(target.label, span));
  Exit exit = exits_.at(&target);
  exit.position.isTail &= exit.guards == guards_ && !expr.flag;
  Node given = lower(expr.parts[0], exit.position);
  if (!expr.flag)
    return exitFrom(target.label, std::move(given), span);
  if (exit.position.wanted == Wanted::Values)
    given = call(span, "#GATHER", std::move(given));
  return call(span, "#THROW", variable(target.trap->name, span), std::move(given));
}

} // namespace plener::lisp
