#include "translators/lisp/common/macros/loop_plan.h"

#include <algorithm>

namespace plener::lisp {
namespace loop {
namespace {

/// Lays a plan out as one of Plэнер's loops.
class Layout {
public:
  Layout(MacroCall& call, const Clauses& clauses)
      : call_(call), name_(clauses.name), plan_(plan(call, clauses)) {}

  Sexp run() {
    const Sexp finish = Sexp::symbol("LOOP-FINISH");
    const bool isFinishable =
        plan_.inRounds.includes(finish) || plan_.outsideRounds.includes(finish);
    if (isFinishable)
      exit_ = call_.make({"GO", "LISP:LOOP-END"});
    else if (plan_.epilogue.empty())
      exit_ = call_.make({"RETURN-FROM", name_, nil});

    placeSteps();
    Sexp rounds = repetition();
    if (!innerBlock_.isNil())
      rounds = call_.make({"BLOCK", innerBlock_, rounds});
    std::vector<Sexp> forms = plan_.prologue;
    forms.push_back(rounds);
    if (isFinishable)
      forms = {call_.make({"TAGBODY", forms, "LISP:LOOP-END"})};
    forms.insert(forms.end(), plan_.epilogue.begin(), plan_.epilogue.end());
    return call_.make({"BLOCK", name_, withinBindings(forms)});
  }

private:
  /// A step that can open the round is done before the loop and at the end of each round instead.
  /// Any other asks whether the round is the first.
  void placeSteps() {
    Uses earlier(call_);
    bool isOpening = true;
    Sexp started;
    for (Action& action : plan_.actions) {
      const bool isFree = !action.counter.isNil() && !earlier.includes(action.counter) &&
                          !plan_.outlivesRound(action.counter);
      if (action.kind == Action::Kind::Step && (isOpening || isFree)) {
        addToPrologue(action.first);
        closingSteps_.push_back(action.form);
        action = {};
        continue;
      }
      if (action.kind == Action::Kind::Step) {
        if (started.isNil())
          started = call_.fresh("STARTED");
        action = {.form = call_.make({"IF", started, action.form, action.first})};
      }
      isOpening = false;
      earlier.add(action.form);
    }
    if (!started.isNil()) {
      plan_.bindings.push_back({started, nil});
      closingSteps_.push_back(call_.make({"SETQ", started, "T"}));
    }
  }

  /// A first value goes into its variable's binding, if it is the same there.
  void addToPrologue(const Sexp& form) {
    if (form.size() == 3 && canMove(form[2], bindingOf(form[1])))
      bindingOf(form[1])->value = form[2];
    else if (!form.isNil())
      plan_.prologue.push_back(form);
  }

  using Place = std::vector<Binding>::iterator;

  Place bindingOf(const Sexp& variable) {
    return std::find_if(plan_.bindings.begin(), plan_.bindings.end(), [&](const Binding& each) {
      return each.variable.text() == variable.text();
    });
  }

  /// Whether a form means the same in this binding as just before the first round.
  bool canMove(const Sexp& form, Place binding) {
    Uses uses(call_);
    uses.add(form);
    auto each = binding;
    while (each->withPrevious)
      --each;
    for (; each != plan_.bindings.end(); ++each)
      if (uses.includes(each->variable) || (each != binding && !each->value.isConstant()))
        return false;
    return plan_.prologue.empty();
  }

  void unbind(Place binding) {
    if (binding + 1 != plan_.bindings.end() && !binding->withPrevious)
      binding[1].withPrevious = false;
    plan_.bindings.erase(binding);
  }

  Sexp repetition() {
    const std::vector<Action>& actions = plan_.actions;
    const auto isEmpty = [](const Action& each) {
      return each.kind == Action::Kind::Do && each.form.isNil();
    };
    const std::size_t first =
        std::find_if_not(actions.begin(), actions.end(), isEmpty) - actions.begin();
    if (!plan_.drivers.empty() && plan_.drivers.front().begin == first)
      return driven(plan_.drivers.front());
    return tested(first);
  }

  Sexp driven(const Driver& driver) {
    const Sexp& pattern = driver.pattern;
    // LOOP has one binding for all rounds, which only shows if something outlives its round.
    const bool isOwn = pattern.isSymbol() && !plan_.outlivesRound(pattern);
    if (isOwn)
      unbind(bindingOf(pattern));
    const auto binding = bindingOf(driver.source);
    const bool isWhole = binding->value.is(Sexp::Kind::Integer);
    Sexp source = driver.source;
    if (canMove(binding->value, binding)) {
      source = binding->value;
      unbind(binding);
    }
    if (driver.kind == Driver::Kind::Count)
      return call_.make({"LISP:FOR", call_.fresh("ROUND"),
                         isWhole ? source : call_.make({"CEILING", source}), body(driver.end)});
    const Sexp item = isOwn ? pattern : call_.fresh("ITEM");
    return call_.make({"LISP:EACH", item, source,
                       body(driver.end, isOwn ? nil : destructuring(call_, pattern, item))});
  }

  Sexp tested(std::size_t next) {
    const std::vector<Action>& actions = plan_.actions;
    const auto isTest = [&](std::size_t index) {
      return index < actions.size() && actions[index].kind == Action::Kind::Test;
    };
    std::vector<Sexp> tests;
    // The usual `for x = form while x` needs no exit from the middle.
    if (!isTest(next) && isTest(next + 1)) {
      tests.push_back(call_.make({"PROGN", actions[next].form, actions[next + 1].form}));
      next += 2;
    }
    for (; isTest(next); ++next)
      tests.push_back(actions[next].form);
    if (tests.empty())
      return call_.make({"LISP:WHILE", "T", body(next)});
    return call_.make(
        {"LISP:WHILE", tests.size() == 1 ? tests.front() : call_.make({"AND", tests}), body(next)});
  }

  std::vector<Sexp> body(std::size_t next, const Sexp& opening = nil) {
    std::vector<Sexp> forms{opening};
    for (const Action& action : std::span(plan_.actions).subspan(next))
      forms.push_back(action.kind == Action::Kind::Test ? exitUnless(action.form) : action.form);
    forms.insert(forms.end(), closingSteps_.begin(), closingSteps_.end());
    std::erase_if(forms, [](const Sexp& form) { return form.isNil(); });
    return forms.empty() ? std::vector{nil} : forms;
  }

  Sexp exitUnless(const Sexp& test) {
    if (exit_.isNil()) {
      innerBlock_ = call_.fresh("ROUNDS");
      exit_ = call_.make({"RETURN-FROM", innerBlock_, nil});
    }
    const bool isNegated = test.startsWith("NOT") && test.isList() && test.size() == 2;
    return call_.make({"IF", isNegated ? test[1] : call_.make({"NOT", test}), exit_});
  }

  /// One LET* holds all the bindings but those whose being parallel shows.
  std::vector<Sexp> withinBindings(std::vector<Sexp> forms) {
    std::vector<Sexp> inTurn; // Last first.
    const auto wrap = [&](const char* how, std::vector<Sexp>& bindings) {
      std::reverse(bindings.begin(), bindings.end());
      if (!bindings.empty())
        forms = {call_.make({how, Sexp::list(std::move(bindings), call_.form().span()), forms})};
      bindings.clear();
    };
    for (auto each = plan_.bindings.rbegin(); each != plan_.bindings.rend();) {
      std::vector<Sexp> group;
      Uses later(call_);
      bool isParallel = false;
      do {
        isParallel = isParallel || later.includes(each->variable);
        later.add(each->value);
        group.push_back(call_.make({each->variable, each->value}));
      } while ((each++)->withPrevious);
      if (isParallel) {
        wrap("LET*", inTurn);
        wrap("LET", group);
      }
      inTurn.insert(inTurn.end(), group.begin(), group.end());
    }
    wrap("LET*", inTurn);
    return forms;
  }

  MacroCall& call_;
  Sexp name_;
  Plan plan_;
  std::vector<Sexp> closingSteps_;
  Sexp exit_; ///< The form that goes on to the epilogue.
  Sexp innerBlock_;
};

} // namespace
} // namespace loop

Sexp expandLoop(MacroCall& call) {
  const Sexp& form = call.form();
  if (!form[1].isSymbol())
    return call.make({"BLOCK", nil, {"LISP:WHILE", "T", {"PROGN", form.from(1)}}});
  return loop::Layout(call, loop::parse(call)).run();
}

} // namespace plener::lisp
