#include "translators/lisp/lisp15/forms.h"

#include <algorithm>

namespace plener::lisp::lisp15 {

Sexp Forms::definition(const Sexp& pair, Defined kind) {
  const Sexp name = ownFunction(pair[0]);
  if (kind == Defined::Fexpr) {
    facts_.hasFexprs.learn();
    alistParameter_ = pair[1][1][1];
  }
  const Lambda made = lambdaOf(pair[1], name);
  return make({"DEFUN", name, made.parameters, made.body}, pair.span());
}

Sexp Forms::closure(const Sexp& function) {
  const Span span = function.span();
  if (const Callee named = function.isSymbol() ? callee(function) : Callee{Callee::Kind::Undefined};
      named.kind == Callee::Kind::Direct)
    return make({"FUNCTION", named.function}, span);
  const Lambda made = lambdaOf(function);
  return make({"FUNCTION", {"LAMBDA", made.parameters, made.body}}, span);
}

/// The system's functionals bind no variable, so FUNCTION and QUOTE are alike to them.
Sexp Forms::functionalArgument(const Sexp& form) {
  const bool isWritten = form.isList() && form.size() == 2 &&
                         (form.startsWith("FUNCTION") || form.startsWith("QUOTE"));
  return isWritten && !form[1].isNil() ? closure(form[1]) : asClosure(value(form));
}

Sexp Forms::asClosure(const Sexp& value) {
  facts_.appliesValues.learn();
  return make({facts_.isOpen() ? "LISP:FUNCTION-1.5" : "LISP:CLOSURE-1.5", value}, value.span());
}

/// The closure for a function that is neither written out nor known by its name.
Sexp Forms::computedFunction(const Sexp& function) {
  if (!function.isSymbol())
    return asClosure(value(function));
  const Callee::Kind kind = callee(function).kind;
  if (kind == Callee::Kind::Variable) {
    facts_.applied.learn(function.text());
    return asClosure(binding(function));
  }
  if (kind == Callee::Kind::Fexpr)
    throw Fault{function.span(), function.brief() + " is a special form, which cannot be applied"};
  if (kind == Callee::Kind::Undefined)
    throw Fault{function.span(), "the function " + function.brief() + " is not defined"};
  facts_.callsByName.learn();
  const bool isSystems = findOperator(function.text()) != nullptr;
  return make({isSystems ? "LISP:FUNCTION-1.5" : "LISP:NAMED-FUNCTION-1.5",
               quotation(function, function.span())},
              function.span());
}

Sexp Forms::applyLabel(const Sexp& label, Sexps arguments, Use use, Span span) {
  if (!label.isList() || label.size() != 3 || !label[1].isSymbol())
    malformed("LABEL", "a name and a function", label);
  const Sexp name = label[1];
  const Sexp function = label[2];
  const Extent extent(*this);
  declare(Sexp::list({name}, span), "LABEL");
  if (!facts_.isDynamic(name.text()) && function.startsWith("LAMBDA")) {
    const Sexp local = variables_.back().local = freshFor({&name, 1}).front();
    const Lambda made = lambda(function, {.self = local, .isLabel = true});
    const Sexp definition = make({local, made.parameters, made.body}, label.span());
    return make({"LABELS", Sexp::list({definition}, span), {local, arguments}}, span);
  }

  // The name is a variable like any other, whose value is the function as it is written.
  const std::vector<Sexp> given = freshFor(std::vector(arguments.size(), name));
  std::vector<Sexp> bindings;
  for (std::size_t index = 0; index < given.size(); ++index)
    bindings.push_back(make({given[index], arguments[index]}, span));
  const Sexp written = quotation(function, function.span());
  const Sexp body = apply(function, given, {use.kind, false}, span);
  return make({"LET", Sexp::list(bindings, span), bind({&name, 1}, {&written, 1}, body, span)},
              span);
}

/// @param self  the name that it is being given
Forms::Lambda Forms::lambdaOf(const Sexp& function, const Sexp& self) {
  const Span span = function.span();
  const Sexp all = fresh("ARGUMENTS", span);
  const Sexp anyNumber = make({"&REST", all}, span);
  try {
    if (function.startsWith("LAMBDA"))
      return lambda(function, {.self = self});
    const Operator* system = function.isSymbol() ? callee(function).system : nullptr;
    if (system != nullptr && system->kind == Operator::Kind::Refused)
      throw Fault{span, function.brief() + " is not supported"};
    if (system != nullptr && system->takesForms())
      return {anyNumber, make({"APPLY", {"FUNCTION", target(*system, span)}, all}, span)};
    if (system == nullptr && !function.startsWith("LABEL")) {
      const bool isDirect = function.isSymbol() && callee(function).kind == Callee::Kind::Direct;
      return {anyNumber, make({"PLENER:#APPLY",
                               isDirect ? closure(function) : computedFunction(function), all},
                              span)};
    }
    const std::size_t count = system != nullptr ? system->least : function[2][1].size();
    const std::vector<Sexp> parameters = freshFor(std::vector(count, Sexp::symbol("X", span)));
    return {Sexp::list(parameters, span), apply(function, parameters, {}, span)};
  } catch (const Fault& thrown) {
    return {anyNumber, fault(thrown)};
  }
}

Forms::Lambda Forms::lambda(const Sexp& expression, Frame frame) {
  checkLambda(expression);
  const Span span = expression.span();
  const Sexp variables = expression[1];
  const Sexps names = variables.items();
  const Extent extent(*this);
  frame.outerVariables = variables_.size();
  frame.arguments = freshFor(names);
  if (!anyDynamic(names))
    frame.self = nil;
  frames_.push_back(std::move(frame));
  declare(variables, "LAMBDA");
  const Sexp body = rewrite(expression[2], {Use::Kind::Value, true});

  const Frame& done = frames_.back();
  for (const std::string& name : done.reached)
    if (done.rebound.contains(name))
      facts_.free.learn(name);
  if (done.loops) {
    const Sexp round =
        make({"RETURN-FROM", "LISP:AGAIN", bind(names, done.arguments, body, span)}, span);
    return {Sexp::list(done.arguments, variables.span()),
            make({"BLOCK", "LISP:AGAIN", {"TAGBODY", "LISP:AGAIN", round}}, span)};
  }
  std::vector<Sexp> parameters;
  std::vector<Sexp> paired;
  std::vector<Sexp> pairedValues;
  for (const Sexp& name : names) {
    parameters.push_back(spelt(name));
    if (inAlist(name)) {
      paired.push_back(name);
      pairedValues.push_back(spelt(name));
    }
  }
  return {Sexp::list(parameters, variables.span()), bind(paired, pairedValues, body, span)};
}

void Forms::checkLambda(const Sexp& expression) {
  if (!expression.isList() || expression.size() != 3)
    malformed("LAMBDA", "a list of variables and one form", expression);
}

} // namespace plener::lisp::lisp15
