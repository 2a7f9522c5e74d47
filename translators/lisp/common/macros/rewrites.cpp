// Calls of standard functions that Plэнер has forms of its own for.

#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/macros/lambda_list.h"
#include "translators/lisp/common/macros/standard.h"
#include "translators/lisp/common/symbols.h"

#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

using Rewritten = std::optional<Sexp>;

/// Beyond this many arguments, a chain of calls would nest too deep.
constexpr std::size_t longestChain = 64;

Rewritten sumOrProduct(MacroCall& call) {
  const bool adds = call.form().startsWith("+");
  if (call.form().size() == 1)
    return Sexp::integer(adds ? 0 : 1, call.form().span());
  return call.make({adds ? "PLENER:+" : "PLENER:*", call.form().from(1)});
}

Rewritten differenceOrQuotient(MacroCall& call) {
  const Sexp& form = call.form();
  const bool subtracts = form.startsWith("-");
  if (form.size() == 1 || form.size() > longestChain)
    return std::nullopt;
  // Subtracting from zero would lose the sign of a float's zero.
  if (form.size() == 2)
    return call.make({subtracts ? "PLENER:*" : "PLENER:#/", subtracts ? -1 : 1, form[1]});
  Sexp result = form[1];
  for (const Sexp& each : form.from(2))
    result = call.make({subtracts ? "PLENER:-" : "PLENER:#/", result, each});
  return result;
}

/// APPEND and LIST*.
Rewritten chain(MacroCall& call) {
  const Sexps forms = call.form().from(1);
  if (forms.empty() || forms.size() > longestChain)
    return std::nullopt;
  if (forms.size() == 1)
    return call.make({"VALUES", forms[0]});
  Sexp result = forms.back();
  for (std::size_t index = forms.size() - 1; index-- > 0;)
    result = call.make(
        {call.form().startsWith("APPEND") ? "PLENER:#APPEND" : "CONS", forms[index], result});
  return result;
}

/// The `(LAMBDA (x...) ...)` that `form` is or names, if it takes just `count` arguments.
Rewritten literalLambda(const Sexp& form, std::size_t count) {
  const Sexp lambda = form.startsWith("FUNCTION") && form.size() == 2 ? form[1] : form;
  const bool fits = lambda.isList() && lambda.startsWith("LAMBDA") && lambda.size() > 1 &&
                    lambda[1].isList() && lambda[1].size() == count &&
                    requiredParameters(lambda[1]).size() == count;
  return fits ? std::optional(lambda) : std::nullopt;
}

/// The function that `form` surely gives, if it can be called by that name here.
Rewritten literalName(MacroCall& call, const Sexp& form) {
  const Sexp name = form[1];
  if (form.size() == 2 && form.startsWith("FUNCTION") && name.startsWith("SETF") &&
      name[1].isSymbol() && !isStandardOperator(name[1].text()))
    return Sexp::symbol(role::of(role::setf, name[1]), form.span());
  const bool names = form.size() == 2 && name.isSymbol() &&
                     (form.startsWith("FUNCTION") ||
                      (form.startsWith("QUOTE") && isStandardOperator(name.text())));
  if (!names || Expander::isSyntax(name.text()) || call.isMacro(name))
    return std::nullopt;
  return name;
}

Rewritten funcall(MacroCall& call) {
  const Sexp& form = call.form();
  if (form.size() == 1)
    return std::nullopt;
  if (const Rewritten name = literalName(call, form[1]))
    return call.make({*name, form.from(2)});
  const Rewritten lambda = literalLambda(form[1], form.size() - 2);
  if (!lambda)
    return call.make({"PLENER:#CALL", {"LISP:FUNCTION", form[1]}, form.from(2)});
  std::vector<Sexp> bindings;
  for (std::size_t index = 0; index < (*lambda)[1].size(); ++index)
    bindings.push_back(call.make({(*lambda)[1][index], form[index + 2]}));
  const Body body = Body::parse(lambda->from(2), true);
  return call.make({"LET", {bindings}, body.declarations, body.forms});
}

Rewritten apply(MacroCall& call) {
  const Sexp& form = call.form();
  if (form.size() < 3)
    return std::nullopt;
  return call.make({"PLENER:#APPLY", {"LISP:FUNCTION", form[1]}, {"LIST*", form.from(2)}});
}

/// MAPCAR and MAPC of a known function over one list are loops.
Rewritten mapping(MacroCall& call) {
  const Sexp& form = call.form();
  const Rewritten lambda = literalLambda(form[1], 1);
  const Rewritten name = literalName(call, form[1]);
  if (form.size() != 3 || (!lambda && !name))
    return std::nullopt;
  const Sexp item = lambda ? (*lambda)[1][0] : call.fresh("ITEM");
  const Body body = lambda ? Body::parse(lambda->from(2), true) : Body();
  const Sexp value =
      lambda ? make({"PROGN", body.forms}, lambda->span()) : make({*name, item}, form[1].span());
  if (form.startsWith("MAPC")) {
    Temporaries held(call);
    const Sexp list = held.hold(form[2], "LIST");
    return held.around(
        call.make({"PROGN", {"LISP:MAP", item, list, body.declarations, value}, list}));
  }
  const Sexp result = call.fresh("RESULT");
  return call.make({"LET",
                    {result},
                    {"LISP:MAP",
                     item,
                     form[2],
                     body.declarations,
                     {"SETQ", result, {"LISP:SNOC", result, value}}},
                    {"LISP:COLLECTED", result}});
}

/// Nothing if only the run can tell what the type means.
Rewritten knownTypeTest(MacroCall& call, const Sexp& object, const Sexp& type) {
  std::vector<Sexp> tests;
  if (type.isList() &&
      (type.startsWith("AND") || type.startsWith("OR") || type.startsWith("NOT"))) {
    for (const Sexp& each : type.from(1))
      tests.push_back(typeTest(call, object, each));
    return call.make({type[0], tests});
  }
  if (type.isList() && (type.startsWith("MEMBER") || type.startsWith("EQL"))) {
    for (const Sexp& each : type.from(1))
      tests.push_back(call.make({"EQL", object, {"QUOTE", each}}));
    return call.make({"OR", tests});
  }
  if (!type.isSymbol())
    return std::nullopt;
  const std::string predicate = "LISP:TYPE-" + std::string(type.text());
  if (isStandardSymbol(type.text()) && call.libraryHas(predicate))
    return call.make({predicate.c_str(), object});
  const auto structure = call.structures().find(type.text());
  if (structure == call.structures().end() || !structure->second.representation.isNil())
    return std::nullopt;
  return call.make({"AND", {"PLENER:MEMB", {"QUOTE", type}, {"PLENER:#TYPES", object}}, "T"});
}

Rewritten typep(MacroCall& call) {
  const Sexp& form = call.form();
  if (form.size() != 3 || !form[2].startsWith("QUOTE"))
    return std::nullopt;
  Temporaries held(call);
  const Rewritten test =
      knownTypeTest(call, held.holdUnlessVariable(form[1], "OBJECT"), form[2][1]);
  return test ? std::optional(held.around(*test)) : std::nullopt;
}

Rewritten coerce(MacroCall& call) {
  const Sexp& form = call.form();
  if (form.size() != 3 || !form[2].startsWith("QUOTE") || !form[2][1].isSymbol())
    return std::nullopt;
  const std::string conversion = "LISP:COERCE-" + std::string(form[2][1].text());
  if (!call.libraryHas(conversion))
    return std::nullopt;
  return call.make({conversion.c_str(), form[1]});
}

Rewritten proclaim(MacroCall& call) {
  call.expectArguments(1, 1);
  if (!call.form()[1].startsWith("QUOTE"))
    call.refuse(call.form(), "PROCLAIM of a computed declaration");
  return call.make({"DECLAIM", call.form()[1][1]});
}

Rewritten print(MacroCall& call) {
  if (!call.isStrict() || call.form().size() != 2)
    return std::nullopt;
  return call.make({"LISP:BOOK-PRINT", call.form()[1]});
}

} // namespace

Sexp typeTest(MacroCall& call, const Sexp& object, const Sexp& type) {
  const Rewritten known = knownTypeTest(call, object, type);
  return known ? *known : call.make({"TYPEP", object, {"QUOTE", type}});
}

std::optional<Sexp> rewriteCall(MacroCall& call) {
  const Sexp& form = call.form();
  if (form.startsWith("LIST"))
    return call.make({"LISP:LIST", form.from(1)});
  if (form.startsWith("VALUES"))
    return call.make({"PLENER:#VALUES", {"LISP:ITEMS", form.from(1)}});
  if (form.startsWith("LISP:WRONG") && form[2].is(Sexp::Kind::String)) {
    const std::string message =
        "{procedure} needs " + std::string(form[2].text()) + ", but is given {}";
    return call.make({"PLENER:#ERROR", Sexp::atom(Sexp::Kind::String, message), form[1]});
  }
  if (form.startsWith("PRINC") && form[1].is(Sexp::Kind::String) && form.size() <= 3)
    return call.make({"WRITE-STRING", form.from(1)});
  const auto rewrite = llvm::StringSwitch<Rewritten (*)(MacroCall&)>(form[0].text())
                           .Cases("+", "*", sumOrProduct)
                           .Cases("-", "/", differenceOrQuotient)
                           .Cases("APPEND", "LIST*", chain)
                           .Case("FUNCALL", funcall)
                           .Case("APPLY", apply)
                           .Cases("MAPCAR", "MAPC", mapping)
                           .Case("TYPEP", typep)
                           .Case("COERCE", coerce)
                           .Case("PROCLAIM", proclaim)
                           .Case("PRINT", print)
                           .Case("FORMAT", rewriteFormat)
                           .Case("ERROR", rewriteError)
                           .Default(nullptr);
  return rewrite != nullptr ? rewrite(call) : std::nullopt;
}

} // namespace plener::lisp
