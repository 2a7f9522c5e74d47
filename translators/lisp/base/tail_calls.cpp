#include "translators/lisp/base/tail_calls.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSet.h>

namespace plener::lisp::base {
namespace {

using Kind = Form::Kind;

/// How many of the enclosing LAMBDAs bind each name.
class Binders {
public:
  void enter(const Form& lambda) { count(lambda, 1); }
  void leave(const Form& lambda) { count(lambda, -1); }
  bool bind(const std::string& name) const { return counts_.lookup(name) > 0; }

private:
  void count(const Form& lambda, int step) {
    for (const Datum& parameter : lambda.parameters())
      counts_[parameter.text] += step;
  }

  llvm::StringMap<int> counts_;
};

/// The facts about the whole program that decide whether a jump means the same as a call.
struct Survey {
  std::vector<const Form*> definitions;
  /// Functions that a running function may replace.
  llvm::StringSet<> replaceable;
  /// Variables that some function reads from its callers.
  llvm::StringSet<> free;

  void visit(const Form& form, Binders& binders, bool inFunction) {
    switch (form.kind) {
    case Kind::Fault: return;
    case Kind::Variable:
      if (!binders.bind(form.name()))
        free.insert(form.name());
      return;
    case Kind::Definition: {
      definitions.push_back(&form);
      if (inFunction)
        replaceable.insert(form.name());
      Binders own;
      return visit(form.operands[0], own, true);
    }
    case Kind::Lambda:
      binders.enter(form);
      visit(form.operands[0], binders, inFunction);
      return binders.leave(form);
    default:
      for (const Form& operand : form.operands)
        visit(operand, binders, inFunction);
    }
  }
};

/// What a call passes for a parameter.
enum class Step : std::uint8_t { Same, Part, Other };

/// The calls of one function to itself in tail position.
class SelfCalls {
public:
  SelfCalls(const Form& definition, const Survey& survey)
      : name_(definition.name()), parameters_(definition.operands[0].parameters()),
        survey_(survey) {
    for (const Datum& parameter : parameters_)
      own_.insert(parameter.text);
    visitTail(definition.operands[0].operands[0]);
  }

  /// Whether each call shrinks some parameter that no call can enlarge.
  bool areBounded() const {
    const std::vector<bool> mayGrow = parametersWith([](Step step) { return step == Step::Other; });
    return llvm::all_of(calls_, [&](const Call& call) {
      for (std::size_t i = 0; i < call.steps.size(); ++i)
        if (call.steps[i] == Step::Part && !mayGrow[i])
          return true;
      return false;
    });
  }

  Loop asLoop() const {
    Loop loop{{}, parametersWith([](Step step) { return step != Step::Same; })};
    for (const Call& call : calls_)
      loop.calls.insert(call.form);
    return loop;
  }

private:
  struct Call {
    const Form* form;
    std::vector<Step> steps = {};
  };

  std::vector<bool> parametersWith(llvm::function_ref<bool(Step)> wanted) const {
    std::vector<bool> found(parameters_.size());
    for (const Call& call : calls_)
      for (std::size_t i = 0; i < found.size(); ++i)
        found[i] = found[i] || wanted(call.steps[i]);
    return found;
  }

  void visitTail(const Form& form) {
    switch (form.kind) {
    case Kind::Cond:
      for (const Form& clause : form.operands)
        visitTail(clause);
      return;
    case Kind::Clause: return visitTail(form.operands[1]);
    case Kind::LambdaCall: return visitLambda(form.operands[0]);
    case Kind::Call:
      if (form.name() == name_ && form.operands.size() == parameters_.size())
        add(form);
      return;
    default: return;
    }
  }

  void visitLambda(const Form& lambda) {
    // A jump ends the LAMBDA's variables, which a call would leave in sight.
    const auto isNeededLater = [&](const Datum& variable) {
      return survey_.free.contains(variable.text) && !own_.contains(variable.text);
    };
    if (llvm::any_of(lambda.parameters(), isNeededLater))
      return;
    inner_.enter(lambda);
    visitTail(lambda.operands[0]);
    inner_.leave(lambda);
  }

  void add(const Form& form) {
    Call& call = calls_.emplace_back(Call{&form});
    for (std::size_t i = 0; i < parameters_.size(); ++i)
      call.steps.push_back(stepOf(form.operands[i], parameters_[i].text));
  }

  Step stepOf(const Form& argument, const std::string& parameter) const {
    const Form* whole = &argument;
    while (whole->kind == Kind::Car || whole->kind == Kind::Cdr)
      whole = whole->operands.data();
    if (whole->kind != Kind::Variable || whole->name() != parameter || inner_.bind(parameter))
      return Step::Other;
    return whole == &argument ? Step::Same : Step::Part;
  }

  const std::string& name_;
  const std::vector<Datum>& parameters_;
  const Survey& survey_;
  llvm::StringSet<> own_;
  Binders inner_;
  std::vector<Call> calls_;
};

} // namespace

std::unordered_map<const Form*, Loop> findLoops(const std::vector<Form>& program) {
  Survey survey;
  Binders binders;
  for (const Form& form : program)
    survey.visit(form, binders, false);

  std::unordered_map<const Form*, Loop> loops;
  for (const Form* definition : survey.definitions) {
    if (survey.replaceable.contains(definition->name()))
      continue;
    if (const SelfCalls calls(*definition, survey); !calls.areBounded())
      loops[definition] = calls.asLoop();
  }
  return loops;
}

} // namespace plener::lisp::base
