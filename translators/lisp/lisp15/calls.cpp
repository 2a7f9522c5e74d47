#include "lang/plener/builtins.h"
#include "translators/lisp/lisp15/forms.h"

#include <utility>

namespace plener::lisp::lisp15 {
namespace {

void checkCount(const Sexp& name, std::size_t least, std::size_t most, std::size_t given,
                Span span) {
  if (given < least || given > most)
    throw Fault{span, describeArgumentCount(name.brief(), least, most, given)};
}

bool isQuoted(const Sexp& form) {
  return form.startsWith("QUOTE") && form.isList() && form.size() == 2;
}

/// A run of D's takes one REST, and an A after it one ELEM.
Sexp selection(std::string_view name, Sexp from, Span span) {
  int skipped = 0;
  for (std::size_t index = name.size() - 2; index > 0; --index) {
    ++skipped;
    if (name[index] == 'A')
      from = make({"PLENER:ELEM", std::exchange(skipped, 0), from}, span);
  }
  return skipped == 0 ? from : make({"PLENER:REST", skipped, from}, span);
}

} // namespace

Sexp ownFunction(const Sexp& name) {
  return Sexp::symbol("OWN:" + std::string(name.text()), name.span());
}

Forms::Callee Forms::callee(const Sexp& name) {
  operators_.emplace(name.text());
  Callee found = resolve(name);
  if (found.kind != Callee::Kind::ByName)
    facts_.fixed.learn(name.text());
  return found;
}

/// A definition comes before a binding, as in the manual's EVAL.
Forms::Callee Forms::resolve(const Sexp& name) {
  using enum Callee::Kind;
  const std::string_view text = name.text();
  const auto defined = [&](Defined how) {
    if (how == Defined::Somehow)
      return Callee{ByName};
    return Callee{how == Defined::Expr ? Direct : Fexpr, nullptr, ownFunction(name)};
  };
  const Operator* system = findOperator(text);
  const bool isSyntax = system != nullptr && system->kind == Operator::Kind::Special;
  // EVAL knows these before it looks for a definition.
  if (text == "QUOTE" || text == "FUNCTION" || text == "COND" || text == "PROG")
    return {System, system};
  if (const auto found = current_.find(text); found != current_.end())
    return defined(found->second);
  if (facts_.isChangeable(text) && !isSyntax && text != "RETURN")
    return {ByName};
  // The name of what the system has but we lack is as good as free.
  const bool isRefused = system != nullptr && system->kind == Operator::Kind::Refused;
  if (system != nullptr && !(isRefused && facts_.bound.contains(text)))
    return {System, system};
  if (facts_.isUnknown)
    return {ByName};
  if (const Forms::Variable* local = find(name); local != nullptr && !local->local.isNil())
    return {Direct, nullptr, local->local};
  if (mayBeBound(name))
    return {Variable};
  const auto found = coming_.find(text);
  return found != coming_.end() ? defined(found->second) : Callee{Undefined};
}

Sexp Forms::doublet(const Sexp& function, const Sexp& arguments, Span span) {
  const Callee named = function.isSymbol() ? callee(function) : Callee{Callee::Kind::Undefined};
  if (named.kind == Callee::Kind::Fexpr || (named.system != nullptr && named.system->takesForms()))
    return value(make({function, arguments.items()}, span));
  if (named.kind == Callee::Kind::ByName) {
    facts_.callsByName.learn();
    return make({"LISP:EVALQUOTE-1.5", quotation(function, span), quotation(arguments, span)},
                span);
  }
  std::vector<Sexp> form{function};
  for (const Sexp& argument : arguments.items())
    form.push_back(make({"QUOTE", argument}, argument.span()));
  return value(Sexp::list(std::move(form), span));
}

Sexp Forms::call(const Sexp& form, Use use) {
  const Sexp function = form[0];
  const Span span = form.span();
  const Callee named = function.isSymbol() ? callee(function) : Callee{Callee::Kind::Direct};
  if (named.kind == Callee::Kind::System)
    return systemCall(form, *named.system, use);
  if (named.kind != Callee::Kind::Fexpr && named.kind != Callee::Kind::ByName)
    return apply(function, values(form.from(1)), use, span);

  const Sexp forms =
      quotation(Sexp::list({form.items().begin() + 1, form.items().end()}, span), span);
  if (named.kind == Callee::Kind::Fexpr)
    return make({named.function, forms, "LISP:*ALIST-1.5*"}, span);
  const Sexp name = quotation(function, span);
  return make({"IF",
               {"LISP:FEXPR-P-1.5", name},
               {"LISP:CALL-FEXPR-1.5", name, forms},
               apply(function, values(form.from(1)), use, span)},
              span);
}

Sexp Forms::systemCall(const Sexp& form, const Operator& system, Use use) {
  const std::string_view name = system.name;
  const Span span = form.span();
  checkCount(form[0], system.least, system.most, form.size() - 1, span);
  if (system.kind == Operator::Kind::Special)
    return specialForm(form, use);
  if (name == "RETURN")
    return progReturn(form);
  const bool namesVariable = isQuoted(form[1]) && form[1][1].isSymbol();
  if (name == "SET" && namesVariable)
    return assignment(form[1][1], value(form[2]), span);
  if (name == "CSET" && namesVariable)
    return constantAssignment(form[1][1], value(form[2]), span);
  if (system.kind == Operator::Kind::Idle && isQuoted(form[1]))
    return nil;

  std::vector<Sexp> arguments;
  for (std::size_t index = 1; index < form.size(); ++index) {
    const Sexp argument = form[index];
    const bool evaluates = name == "EVAL" || name == "EVLIS" || name == "APPLY";
    if (system.firstFunctional != 0 && index >= system.firstFunctional)
      arguments.push_back(functionalArgument(argument));
    else if (evaluates && index == system.most && argument.isSymbol(alistParameter_.text()))
      arguments.push_back(binding(argument));
    else
      arguments.push_back(rewrite(argument, name == "NOT" || name == "NULL" ? asTest : Use()));
  }
  return applySystem(form[0], system, arguments, use, span);
}

/// The arguments are already rewritten.
Sexp Forms::apply(const Sexp& function, Sexps arguments, Use use, Span span) {
  if (function.isSymbol())
    return applyNamed(function, arguments, use, span);
  if (function.startsWith("LABEL"))
    return applyLabel(function, arguments, use, span);
  if (!function.startsWith("LAMBDA"))
    return make({"PLENER:#CALL", computedFunction(function), arguments}, span);

  checkLambda(function);
  const Extent extent(*this);
  const Sexp names = function[1];
  declare(names, "LAMBDA");
  checkCount(function[0], names.size(), names.size(), arguments.size(), span);
  const Use inner{use.kind == Use::Kind::Test ? use.kind : Use::Kind::Value,
                  use.isTail && !anyDynamic(names.items())};
  return bind(names.items(), arguments, rewrite(function[2], inner), span);
}

Sexp Forms::applyNamed(const Sexp& name, Sexps arguments, Use use, Span span) {
  const Callee named = callee(name);
  if (named.kind == Callee::Kind::Direct)
    return directCall(named.function, arguments, use, span);
  if (named.kind == Callee::Kind::Undefined)
    throw Fault{span, "the function " + name.brief() + " is not defined"};
  if (named.kind != Callee::Kind::System)
    return make({"PLENER:#CALL", computedFunction(name), arguments}, span);

  std::vector<Sexp> given(arguments.begin(), arguments.end());
  if (const std::size_t first = named.system->firstFunctional; first != 0)
    for (std::size_t index = first - 1; index < given.size(); ++index)
      given[index] = asClosure(given[index]);
  checkCount(name, named.system->least, named.system->most, given.size(), span);
  return applySystem(name, *named.system, given, use, span);
}

Sexp Forms::applySystem(const Sexp& name, const Operator& system, Sexps arguments, Use use,
                        Span span) {
  facts_.noteCall(name.text());
  if (system.kind == Operator::Kind::Refused)
    throw Fault{span, name.brief() + " is not supported"};
  if (system.kind == Operator::Kind::Idle)
    return make({"PROGN", arguments, nil}, span);
  if (system.kind == Operator::Kind::Declaring)
    return arguments.front();
  if (isSelector(name.text()))
    return selection(name.text(), arguments.front(), span);
  const Sexp core = make({target(system, span), arguments}, span);
  return system.kind == Operator::Kind::Predicate ? truth(core, use) : core;
}

Sexp Forms::target(const Operator& system, Span span) const {
  if (system.target == nullptr)
    throw Fault{span, std::string(system.name) + " is a special form, which cannot be applied"};
  // A FUNARG is a list in the manual.
  if (system.name == "ATOM" && facts_.makesFunargs.holds())
    return Sexp::symbol("LISP:ATOM-1.5", span);
  const bool isInexact = facts_.hasFloats.holds() && system.inexactTarget != nullptr;
  return Sexp::symbol(isInexact ? system.inexactTarget : system.target, span);
}

/// A function with dynamic parameters goes round a loop where it would tail-call itself: the new
/// bindings would hide all of the old ones.
Sexp Forms::directCall(const Sexp& function, Sexps arguments, Use use, Span span) {
  if (!use.isTail || !frames_.back().self.isSymbol(function.text()) ||
      frames_.back().arguments.size() != arguments.size())
    return make({function, arguments}, span);
  Frame& frame = frames_.back();
  frame.loops = true;
  std::vector<Sexp> assignments;
  for (std::size_t index = 0; index < arguments.size(); ++index)
    assignments.insert(assignments.end(), {frame.arguments[index], arguments[index]});
  return make({"PROGN", {"SETQ", assignments}, {"GO", "LISP:AGAIN"}}, span);
}

} // namespace plener::lisp::lisp15
