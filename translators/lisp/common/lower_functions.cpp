// Definitions, closures and calls.

#include "lang/plener/builtins.h"
#include "translators/lisp/common/lowerer.h"
#include "translators/lisp/common/statements.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringSwitch.h>
#include <llvm/Support/SaveAndRestore.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;

std::vector<Node> capturesOf(const Function& function, Span span) {
  std::vector<Node> all;
  for (const Variable* each : function.captures)
    all.push_back(variable(each->name, span));
  return all;
}

/// Whether the form reads or assigns the variable, or may jump to code that does.
bool dependsOn(const Node& form, std::string_view name) {
  return form.text == name || form.isIdentifier("GO") ||
         std::ranges::any_of(form.items, [&](const Node& each) { return dependsOn(each, name); });
}

bool mayHoldDouble(const Expr& form) {
  if (!form.is(Kind::Constant))
    return (form.type & (type::cons | type::fraction)) != 0;
  return form.datum.isCons() || form.datum.is(Sexp::Kind::Double) || form.datum.handle() != 0;
}

} // namespace

Node Lowerer::definition(const Expr& lambda, std::string_view spelling) {
  const Span span = lambda.span;
  const Function& function = *lambda.function;
  const llvm::SaveAndRestore inner(frame_, Frame{&lambda, spelling});
  frame_.mayLoop = style_.isLibrary ||
                   ((spelling.empty() ||
                     !(style_.usage->redefinesFunctions || style_.outlived.contains(spelling))) &&
                    !onlyWalksDown());
  Node body = lower(lambda.parts[0], {Wanted::Values, true});

  Node parameters = list(span);
  Node prog = openProg({}, span);
  if (lambda.flag) {
    const std::string& all = lambda.variable().name;
    parameters = word(all, span);
    for (const Variable* each : function.captures) {
      prog.items[1].items.push_back(word(each->name, span));
      prog.items.push_back(call(span, "FIN", word(each->name, span), word(all, span)));
    }
  } else {
    for (const auto* variables : {&function.captures, &lambda.variables})
      for (const Variable* each : *variables)
        parameters.items.push_back(word(each->name, span));
  }
  if (style_.isShared && style_.usesPairs() && !style_.isLibrary && !spelling.empty())
    for (const Variable* each : lambda.variables)
      prog.items.push_back(
          set(each->name, globalCall("LISP:PAIRS", nodes(variable(each->name, span)), span), span));
  if (frame_.loops)
    prog.items.push_back(word(startLabel, span));
  for (const Variable* each : lambda.variables)
    if (each->isBoxed())
      prog.items.push_back(set(each->name, call(span, "#LIST", variable(each->name, span)), span));
  if (prog.items.size() > 2) {
    addStatement(prog, std::move(body), true);
    body = std::move(prog);
  }
  settleExits(body);

  const std::string_view known = spelling.empty() ? lambda.datum.text() : spelling;
  result_.sourceNames.emplace_back(function.name,
                                   known.empty() ? "a LAMBDA" : describeFunction(known));
  return call(span, "DEFINE", word(function.name, span),
              list(span, word("LAMBDA", span), std::move(parameters), std::move(body)));
}

Node Lowerer::define(const Expr& expr) {
  if (style_.isRehearsal() && frame_.lambda != nullptr)
    return halt(onlyInRun, expr.span);
  const Expr& lambda = expr.parts[0];
  Node written = definition(lambda, expr.datum.text());
  if (expr.datum.span().known())
    written.items[1].span = expr.datum.span();
  if (lambda.function->captures.empty())
    return written;
  result_.forms.push_back(std::move(written));
  return call(expr.span, "#DEFINE", word(procedureName(expr.datum.text()), expr.span),
              closureOf(*lambda.function, expr.span));
}

Node Lowerer::closure(const Expr& expr) {
  if (expr.function == nullptr)
    return call(expr.span, "#CLOSURE", procedure(expr.datum.text(), expr.span));
  if (expr.is(Kind::Lambda))
    result_.forms.push_back(definition(expr));
  return closureOf(*expr.function, expr.span);
}

Node Lowerer::closureOf(const Function& function, Span span) {
  std::vector<Node> given = capturesOf(function, span);
  given.insert(given.begin(), word(function.name, span));
  return callWith("#CLOSURE", std::move(given), span);
}

Node Lowerer::procedure(std::string_view spelling, Span span) {
  std::string name = procedureName(spelling);
  result_.needs.push_back({LibraryEntry::Space::Function, std::string(spelling), span});
  if (name != describeFunction(spelling) && !spelling.starts_with(libraryPrefix))
    result_.sourceNames.emplace_back(name, describeFunction(spelling));
  return Node::identifier(std::move(name), span);
}

Node Lowerer::globalCall(std::string_view spelling, std::vector<Node> arguments, Span span) {
  if (style_.isRehearsal() &&
      (spelling == "LISP:PLIST" || spelling == "LISP:SET-PLIST" || spelling == "GENTEMP"))
    return halt(onlyInRun, span);
  arguments.insert(arguments.begin(), procedure(spelling, span));
  return Node::list(Bracket::Square, std::move(arguments), span);
}

Node Lowerer::localCall(const Expr& expr, std::vector<Node> arguments) {
  // The engine would count the captured variables too.
  if (const auto wanted = expr.function->parameters; wanted && *wanted != arguments.size()) {
    const std::string message = describeArgumentCount(describeFunction(expr.datum.text()), *wanted,
                                                      *wanted, arguments.size());
    arguments.push_back(builtin(
        "#ERROR", nodes(Node::atom(Node::Kind::String, message, expr.span), list(expr.span)),
        expr.span));
    return sequence(std::move(arguments), expr.span);
  }
  std::vector<Node> all = capturesOf(*expr.function, expr.span);
  std::ranges::move(arguments, std::back_inserter(all));
  return callWith(expr.function->name, std::move(all), expr.span);
}

Node Lowerer::functionCall(const Expr& expr, Position position) {
  if (position.isTail && frame_.mayLoop && isSelfCall(expr))
    return jumpToStart(expr);
  std::vector<Node> arguments = values(expr.parts);
  if (expr.function != nullptr)
    return localCall(expr, std::move(arguments));

  const std::string_view spelling = expr.datum.text();
  if ((spelling == "LISP:FUNCTION" && expr.parts[0].type == type::function) ||
      (spelling == "LISP:INTEGER" && expr.parts[0].type == type::integer))
    return std::move(arguments[0]);
  if (spelling == "EQUAL" && arguments.size() == 2 &&
      !(std::ranges::all_of(expr.parts, mayHoldDouble) && style_.hasDoubles()))
    return callWith("EQ", std::move(arguments), expr.span);
  const bool wantsAll = position.wanted == Wanted::Values;
  if (!wantsAll || !(style_.isLibrary || style_.usage->receivesValues)) {
    if (std::optional<Node> plainer = firstValueCall(expr, arguments)) {
      result_.dropsValues |= wantsAll;
      return std::move(*plainer);
    }
  }
  return mayFail(expr) ? argumentsFirst(expr, std::move(arguments))
                       : globalCall(spelling, std::move(arguments), expr.span);
}

/// A cheaper call that gives only the first value, if there is one. It takes the arguments.
std::optional<Node> Lowerer::firstValueCall(const Expr& expr, std::vector<Node>& arguments) {
  const std::string_view spelling = expr.datum.text();
  const std::size_t count = arguments.size();
  if (spelling == "FLOOR" && (count == 1 || count == 2))
    return builtin(count == 1 ? "ENTIER" : "DIV", std::move(arguments), expr.span);
  if (spelling == "TRUNCATE" && count == 2)
    return builtin("#QUOTIENT", std::move(arguments), expr.span);
  if (spelling != "GETHASH" || (count != 2 && count != 3))
    return std::nullopt;
  arguments.resize(3, list(expr.span));
  return globalCall("LISP:GETHASH", std::move(arguments), expr.span);
}

/// Whether the program's text has no function that takes this call.
bool Lowerer::mayFail(const Expr& call) const {
  if (style_.parameters == nullptr || isInLibrarysSpace(call.datum.text()))
    return false;
  const auto found = style_.parameters->find(call.datum.text());
  return found == style_.parameters->end() ||
         found->second.value_or(call.parts.size()) != call.parts.size();
}

/// Plэнер finds a call wrong before it evaluates the arguments, and Lisp after.
Node Lowerer::argumentsFirst(const Expr& expr, std::vector<Node> arguments) {
  const Span span = expr.span;
  if (std::ranges::all_of(expr.parts, &Expr::isSimple))
    return globalCall(expr.datum.text(), std::move(arguments), span);
  Node prog = openProg({}, span);
  for (Node& each : arguments) {
    const std::string name = "%ARGUMENT:" + std::to_string(prog.items.size() - 1);
    prog.items[1].items.push_back(word(name, span));
    prog.items.push_back(set(name, std::exchange(each, variable(name, span)), span));
  }
  prog.items.push_back(globalCall(expr.datum.text(), std::move(arguments), span));
  return prog;
}

bool Lowerer::isSelfCall(const Expr& call) const {
  const Expr& lambda = *frame_.lambda;
  // A DEFUN that captures is a new function each time that it is evaluated.
  const bool isIt = call.function != nullptr
                        ? call.function == lambda.function
                        : call.datum.text() == frame_.spelling && lambda.function->captures.empty();
  return call.is(Kind::Call) && isIt &&
         (lambda.flag || call.parts.size() == lambda.variables.size());
}

/// Whether every call of itself passes on a part of the same list. It then goes no deeper than that
/// list is large, and can stay the plain recursion that it is.
bool Lowerer::onlyWalksDown() const {
  const Expr& lambda = *frame_.lambda;
  if (lambda.flag || style_.usesPairs())
    return false;
  std::vector<bool> shrinks(lambda.variables.size(), true);
  walk(lambda.parts[0], [&](const Expr& each) {
    for (std::size_t index = 0; isSelfCall(each) && index < shrinks.size(); ++index) {
      const Expr& given = each.parts[index];
      const bool takesPart =
          given.isPrimitive("#CDR") || given.isPrimitive("#CAR") || given.isPrimitive("REST");
      const Expr& whole = takesPart ? given.parts.back() : given;
      shrinks[index] = shrinks[index] && takesPart && whole.is(Kind::Read) &&
                       &whole.variable() == lambda.variables[index] && !whole.variable().assigned &&
                       ((whole.type & type::null) == 0 || given.isPrimitive("REST"));
    }
  });
  return std::ranges::find(shrinks, true) != shrinks.end();
}

Node Lowerer::jumpToStart(const Expr& selfCall) {
  const Span span = selfCall.span;
  const Expr& lambda = *frame_.lambda;
  frame_.loops = true;
  std::vector<Node> arguments = values(selfCall.parts);
  if (lambda.flag)
    arguments = nodes(fresh(Node::list(Bracket::Round, std::move(arguments), span)));

  Node prog = openProg({}, span);
  std::vector<Node> last;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const std::string& name = lambda.variables[index]->name;
    Node& given = arguments[index];
    if (given.prefix == Prefix::Dot && given.text == name && !lambda.variables[index]->assigned &&
        !lambda.variables[index]->dynamic)
      continue;
    // What a later argument calls may read one of Plэнер's own variables.
    const bool isNeeded =
        std::ranges::any_of(std::span(arguments).subspan(index + 1), [&](const Node& later) {
          return dependsOn(later, name) || (lambda.variables[index]->dynamic && later.isList());
        });
    const std::string next = name + ":NEXT";
    prog.items.push_back(set(isNeeded ? next : name, std::move(given), span));
    if (isNeeded) {
      prog.items[1].items.push_back(word(next, span));
      last.push_back(set(name, variable(next, span), span));
    }
  }
  last.push_back(call(span, "GO", word(startLabel, span)));
  std::ranges::move(last, std::back_inserter(prog.items));
  if (!prog.items[1].items.empty())
    return prog;
  prog.items.erase(prog.items.begin(), prog.items.begin() + 2);
  return sequence(std::move(prog.items), span);
}

} // namespace plener::lisp
