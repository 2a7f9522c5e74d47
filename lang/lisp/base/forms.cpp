#include "lang/lisp/base/forms.h"

#include "lang/lisp/atoms.h"
#include "lang/plener/builtins.h"
#include "lang/source/unicode.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringSet.h>

namespace plener::lisp::base {
namespace {

using Kind = Form::Kind;
using Data = llvm::ArrayRef<Datum>;

struct Primitive {
  std::string_view name;
  Kind kind;
  std::size_t argumentCount;
};

constexpr std::array primitives{
    Primitive{"CAR", Kind::Car, 1},   Primitive{"CDR", Kind::Cdr, 1},
    Primitive{"CONS", Kind::Cons, 2}, Primitive{"ATOM", Kind::Atom, 1},
    Primitive{"EQ", Kind::Eq, 2},
};

const Primitive* findPrimitive(std::string_view name) {
  for (const Primitive& each : primitives)
    if (each.name == name)
      return &each;
  return nullptr;
}

Form fault(std::string code, Span span, std::string message, std::vector<Form> parts = {}) {
  Form form{Kind::Fault, span, nullptr, std::move(parts)};
  form.fault = std::make_unique<const Diagnostic>(
      Diagnostic{Severity::Error, std::move(code), span, std::move(message)});
  return form;
}

Form malformed(const Datum& culprit, std::string message, std::vector<Form> parts = {}) {
  return fault("malformed-form", culprit.span, std::move(message), std::move(parts));
}

Form wrongCount(Span call, std::string_view name, std::size_t wanted, std::size_t given,
                std::vector<Form> parts = {}) {
  return fault("argument-count", call, describeArgumentCount(name, wanted, wanted, given),
               std::move(parts));
}

/// What the dialect lacks for `datum` itself, its items aside; empty if nothing.
std::string lackFor(const Datum& datum) {
  switch (datum.kind) {
  case Datum::Kind::Symbol:
  case Datum::Kind::Integer:
  case Datum::Kind::List: return "";
  case Datum::Kind::Float:
    return plainDecimal(datum.text) ? ""
                                    : "float such as " + abbreviate(datum.text) +
                                          "; its floats are single, from 0.001 to below 10000000";
  case Datum::Kind::EscapedSymbol: return "symbols with escapes, such as " + abbreviate(datum.text);
  case Datum::Kind::Ratio: return "ratios, such as " + abbreviate(datum.text);
  case Datum::Kind::String: return "strings";
  case Datum::Kind::Character: return "characters, such as " + abbreviate(datum.text);
  case Datum::Kind::DottedList: return "dotted pairs";
  case Datum::Kind::Macro: return "reader macro " + abbreviate(datum.text);
  }
  return "";
}

bool isForeign(const Datum& datum) {
  return !lackFor(datum).empty();
}

Form refusal(const Datum& datum) {
  return fault("unsupported", datum.span, "base Lisp has no " + lackFor(datum));
}

/// The first of several faults, with the others as its parts, so that a check finds them all.
Form combine(std::vector<Form> faults) {
  Form first = std::move(faults.front());
  std::move(faults.begin() + 1, faults.end(), std::back_inserter(first.operands));
  return first;
}

bool isConstantSymbol(const Datum& datum) {
  return datum.isNil() || datum.isSymbol("T");
}

/// What is wrong with `datum` as the name of a `thing`.
std::optional<Form> nameFault(const Datum& datum, const std::string& thing) {
  if (isForeign(datum))
    return refusal(datum);
  if (isConstantSymbol(datum))
    return malformed(datum, (datum.isNil() ? "NIL" : "T") + (" cannot name a " + thing));
  if (!datum.isSymbol())
    return malformed(datum, "the name of a " + thing + " must be a symbol, not " +
                                (datum.isList() ? "a list" : abbreviate(datum.text)));
  return std::nullopt;
}

std::optional<Form> parametersFault(const Datum& parameters) {
  if (isForeign(parameters))
    return refusal(parameters);
  if (!parameters.isList() && !parameters.isNil())
    return malformed(parameters,
                     "LAMBDA needs a list of variables, not " + abbreviate(parameters.text));
  std::vector<Form> faults;
  llvm::StringSet<> seen;
  for (const Datum& parameter : parameters.items) {
    if (auto wrong = nameFault(parameter, "variable"))
      faults.push_back(std::move(*wrong));
    else if (parameter.text.starts_with('&'))
      faults.push_back(fault("unsupported", parameter.span,
                             "base Lisp has no lambda-list keywords such as " + parameter.text));
    else if (!seen.insert(parameter.text).second)
      faults.push_back(malformed(parameter, "LAMBDA lists " + parameter.text + " twice"));
  }
  if (faults.empty())
    return std::nullopt;
  return combine(std::move(faults));
}

class FormParser {
public:
  explicit FormParser(QuotedPairs pairs) : pairs_(pairs) {}

  std::vector<Form> parseAll(Data data, std::vector<Form> forms = {}) const {
    for (const Datum& datum : data)
      forms.push_back(parse(datum));
    return forms;
  }

private:
  Form parse(const Datum& datum) const {
    if (isForeign(datum))
      return refusal(datum);
    if (datum.items.empty()) {
      const bool isVariable = datum.isSymbol() && !isConstantSymbol(datum);
      return {isVariable ? Kind::Variable : Kind::Constant, datum.span, &datum};
    }
    const Datum& head = datum.items.front();
    const Data arguments = Data(datum.items).drop_front();
    if (head.isSymbol("QUOTE"))
      return parseQuote(datum, arguments);
    if (head.isSymbol("COND"))
      return parseCond(datum, arguments);
    if (head.isSymbol("SEXPR"))
      return parseDefinition(datum, arguments);
    if (head.isSymbol("LAMBDA"))
      return malformed(datum, "a LAMBDA may stand only in SEXPR or at the head of a call");
    if (head.startsWith("LAMBDA"))
      return parseLambdaCall(datum, arguments);
    return parseCall(datum, arguments);
  }

  Form parseCall(const Datum& call, Data arguments) const {
    const Datum& head = call.items.front();
    if (auto wrong = nameFault(head, "function")) {
      wrong->operands = parseAll(arguments);
      return std::move(*wrong);
    }
    const Primitive* primitive = findPrimitive(head.text);
    if (primitive != nullptr && arguments.size() != primitive->argumentCount)
      return wrongCount(call.span, head.text, primitive->argumentCount, arguments.size(),
                        parseAll(arguments));
    return {primitive != nullptr ? primitive->kind : Kind::Call, call.span, &head,
            parseAll(arguments)};
  }

  Form parseQuote(const Datum& call, Data arguments) const {
    if (arguments.size() != 1)
      return wrongCount(call.span, "QUOTE", 1, arguments.size());
    std::vector<Form> refusals;
    collectRefusals(arguments[0], refusals);
    if (!refusals.empty())
      return combine(std::move(refusals));
    return {Kind::Constant, call.span, arguments.data()};
  }

  void collectRefusals(const Datum& datum, std::vector<Form>& refusals) const {
    const bool isKept = pairs_ == QuotedPairs::Keep && datum.kind == Datum::Kind::DottedList;
    if (!isKept && isForeign(datum))
      refusals.push_back(refusal(datum));
    for (const Datum& item : datum.items)
      collectRefusals(item, refusals);
  }

  Form parseCond(const Datum& call, Data clauses) const {
    if (clauses.empty())
      return malformed(call, "COND needs at least one clause");
    Form cond{Kind::Cond, call.span};
    for (const Datum& clause : clauses)
      cond.operands.push_back(parseClause(clause));
    return cond;
  }

  Form parseClause(const Datum& clause) const {
    if (isForeign(clause))
      return refusal(clause);
    if (clause.items.size() != 2)
      return malformed(clause, "a COND clause must be a list of two forms, a test and a result",
                       parseAll(clause.items));
    return {Kind::Clause, clause.span, nullptr, parseAll(clause.items)};
  }

  /// A Lambda, or a Fault in its place.
  Form parseLambda(const Datum& lambda) const {
    if (!lambda.startsWith("LAMBDA"))
      return malformed(lambda, "SEXPR needs a LAMBDA expression after the name");
    if (lambda.items.size() < 2)
      return malformed(lambda, "LAMBDA needs a list of variables and a body");
    const Datum& parameters = lambda.items[1];
    Form form{Kind::Lambda, lambda.span, &parameters, parseAll(Data(lambda.items).drop_front(2))};
    std::optional<Form> wrong = parametersFault(parameters);
    if (!wrong && form.operands.size() != 1)
      wrong = malformed(lambda, "the body of a LAMBDA must be one form, but this one has " +
                                    std::to_string(form.operands.size()));
    if (!wrong)
      return form;
    if (parameters.isList())
      wrong->operands.push_back(std::move(form));
    return std::move(*wrong);
  }

  Form parseDefinition(const Datum& call, Data arguments) const {
    Form form = arguments.size() == 2 ? parseLambda(arguments[1])
                                      : wrongCount(call.span, "SEXPR", 2, arguments.size());
    if (arguments.empty())
      return form;
    const Datum& name = arguments[0];
    std::optional<Form> wrong = nameFault(name, "function");
    if (!wrong && isBuiltin(name.text))
      wrong =
          fault("redefined-builtin", name.span, name.text + " is built in and cannot be redefined");
    if (!wrong && form.kind == Kind::Fault) {
      form.datum = &name;
      return form;
    }
    Form whole = wrong ? std::move(*wrong) : Form{Kind::Definition, call.span, &name};
    whole.operands.push_back(std::move(form));
    return whole;
  }

  Form parseLambdaCall(const Datum& call, Data arguments) const {
    Form lambda = parseLambda(call.items.front());
    if (lambda.kind == Kind::Fault) {
      lambda.operands = parseAll(arguments, std::move(lambda.operands));
      return lambda;
    }
    const std::size_t wanted = lambda.parameters().size();
    std::vector<Form> parts;
    parts.push_back(std::move(lambda));
    parts = parseAll(arguments, std::move(parts));
    if (arguments.size() != wanted)
      return wrongCount(call.span, "this LAMBDA", wanted, arguments.size(), std::move(parts));
    return {Kind::LambdaCall, call.span, nullptr, std::move(parts)};
  }

  QuotedPairs pairs_;
};

} // namespace

bool isBuiltin(std::string_view name) {
  return llvm::is_contained(builtinNames, name);
}

std::vector<Form> parseForms(const Text& text, QuotedPairs pairs) {
  return FormParser(pairs).parseAll(text.forms);
}

} // namespace plener::lisp::base
