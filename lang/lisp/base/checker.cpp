#include "lang/lisp/base/checker.h"

#include "lang/plener/builtins.h"
#include "lang/source/spelling.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSet.h>
#include <map>

namespace plener::lisp::base {
namespace {

using Kind = Form::Kind;

/// A suggestion is a search through all names, so only this many faults get one.
constexpr std::size_t faultsWithSuggestions = 100;

/// The parameter count of a malformed definition, against which no call is wrong.
constexpr std::size_t anyCount = SIZE_MAX;

struct Signature {
  std::size_t count;
  Span name;
};

/// The definitions of one name, as seen from the place that the check has reached.
struct Function {
  std::optional<Signature> current;
  /// For each parameter count, the last definition that has it.
  std::map<std::size_t, Span> lastWithCount;

  bool laterTakes(std::size_t count, Span place) const {
    const auto found = lastWithCount.find(count);
    return found != lastWithCount.end() && found->second.begin > place.begin;
  }
};

std::optional<Signature> signatureDefinedBy(const Form& form) {
  if (form.kind == Kind::Definition)
    return Signature{form.operands[0].parameters().size(), form.datum->span};
  if (form.kind == Kind::Fault && form.datum != nullptr)
    return Signature{anyCount, form.datum->span};
  return std::nullopt;
}

/// Where a form stands.
struct Place {
  llvm::StringSet<> variables = {}; ///< Of the innermost LAMBDA.
  bool inLambda = false;
  bool runsLater = false; ///< In a function's body, which later definitions may serve.
};

class Checker {
public:
  Diagnostics run(const std::vector<Form>& program) {
    for (const Form& form : program)
      collectDefinitions(form);
    for (const Form& form : program)
      visit(form, {});
    std::stable_sort(found_.begin(), found_.end(),
                     [](const auto& a, const auto& b) { return a.span.begin < b.span.begin; });
    return std::move(found_);
  }

private:
  void collectDefinitions(const Form& form) {
    if (const auto signature = signatureDefinedBy(form))
      functions_[form.name()].lastWithCount[signature->count] = signature->name;
    for (const Form& operand : form.operands)
      collectDefinitions(operand);
  }

  void visit(const Form& form, const Place& place) {
    if (const auto signature = signatureDefinedBy(form))
      functions_[form.name()].current = signature;
    switch (form.kind) {
    case Kind::Fault: found_.push_back(*form.fault); break;
    case Kind::Variable: checkVariable(form, place); break;
    case Kind::Call: checkCall(form, place); break;
    default: break;
    }
    for (const Form& operand : form.operands) {
      if (operand.kind == Kind::Lambda)
        visitLambda(operand, place.runsLater || form.kind != Kind::LambdaCall);
      else
        visit(operand, place);
    }
  }

  void visitLambda(const Form& lambda, bool runsLater) {
    Place body{.inLambda = true, .runsLater = runsLater};
    for (const Datum& parameter : lambda.parameters())
      body.variables.insert(parameter.text);
    visit(lambda, body);
  }

  void checkVariable(const Form& variable, const Place& place) {
    if (place.variables.contains(variable.name()))
      return;
    report("undeclared-variable", variable.span,
           variable.name() + (place.inLambda ? " is not a variable of the innermost LAMBDA"
                                             : " is no variable: there are none outside a LAMBDA"));
    suggestFor(*variable.datum, place.variables, {});
  }

  void checkCall(const Form& call, const Place& place) {
    const auto entry = functions_.find(call.name());
    if (entry == functions_.end()) {
      report("unknown-procedure", call.span, "the function " + call.name() + " is not defined");
      return suggestFor(*call.datum, functions_, builtinNames);
    }
    const Function& function = entry->second;
    const auto& [firstCount, firstName] = *function.lastWithCount.begin();
    const Signature signature = function.current.value_or(Signature{firstCount, firstName});
    const std::size_t given = call.operands.size();
    const auto takes = [&](std::size_t count) {
      return signature.count == count || (place.runsLater && function.laterTakes(count, call.span));
    };

    if (!function.current && !place.runsLater)
      report("unknown-procedure", call.span, call.name() + " is called before it is defined");
    else if (!takes(given) && !takes(anyCount))
      report("argument-count", call.span,
             describeArgumentCount(call.name(), signature.count, signature.count, given));
    else
      return;
    found_.back().notes.push_back({call.name() + " is defined here", signature.name});
  }

  void report(std::string code, Span span, std::string message) {
    found_.push_back({Severity::Error, std::move(code), span, std::move(message)});
  }

  /// Adds to the latest report the likeliest spelling of `name`.
  template <typename Table>
  void suggestFor(const Datum& name, const Table& table, std::span<const std::string_view> others) {
    if (found_.size() > faultsWithSuggestions)
      return;
    std::vector<std::string_view> known(others.begin(), others.end());
    for (const auto& entry : table)
      known.emplace_back(entry.getKey());
    if (const auto suggestion = suggest(name.text, known)) {
      found_.back().notes.push_back({suggestion->message});
      found_.back().fix = Fix{name.span, suggestion->name};
    }
  }

  llvm::StringMap<Function> functions_;
  Diagnostics found_;
};

} // namespace

Diagnostics check(const std::vector<Form>& program) {
  return Checker().run(program);
}

} // namespace plener::lisp::base
