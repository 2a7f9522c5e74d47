#include "translators/lisp/common/macros/loop_plan.h"

#include <array>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp::loop {
namespace {

using Kind = Variable::Kind;

/// Variables and forms in turn, as SETQ takes them.
using Assignments = std::vector<Sexp>;

void assign(Assignments& assignments, const Sexp& variable, const Sexp& form) {
  assignments.insert(assignments.end(), {variable, form});
}

void takeApart(MacroCall& call, const Sexp& pattern, const Sexp& whole, Assignments& parts) {
  static constexpr std::array elements{"CAR", "CADR", "CADDR"};
  static constexpr std::array tails{"", "CDR", "CDDR"};
  if (pattern.isSymbol())
    assign(parts, pattern, whole);
  for (std::size_t index = 0; index < pattern.size(); ++index) {
    const bool isTail = pattern.is(Sexp::Kind::Dotted) && index + 1 == pattern.size();
    const Sexp part = index < elements.size()
                          ? call.make({(isTail ? tails : elements).at(index), whole})
                          : call.make({isTail ? "NTHCDR" : "NTH", static_cast<int>(index), whole});
    takeApart(call, pattern[index], part, parts);
  }
}

/// The type of one item of a pattern. A single type stands for all of them.
Sexp typeOfPart(const Sexp& pattern, const Sexp& type, std::size_t index) {
  if (!type.isCons())
    return type;
  if (type.is(Sexp::Kind::Dotted))
    return type[std::min(index, type.size() - 1)];
  return pattern.is(Sexp::Kind::Dotted) && index + 1 == pattern.size() ? nil : type[index];
}

/// The variables of one clause, which are bound and stepped in parallel.
class Group {
public:
  Group(MacroCall& call, Plan& plan) : call_(call), plan_(plan), begin_(plan.bindings.size()) {}

  void addWith(const std::vector<Variable>& variables) {
    for (const Variable& variable : variables) {
      if (!variable.source)
        declare(variable.pattern, variable.type);
      else if (variable.pattern.isSymbol())
        bind(variable.pattern, *variable.source);
      else
        takeApart(call_, variable.pattern, bindFresh("WHOLE", *variable.source), afterwards_);
    }
    for (std::size_t index = 0; index < afterwards_.size(); index += 2)
      plan_.bindings.push_back({afterwards_[index], afterwards_[index + 1]});
  }

  void addFor(const std::vector<Variable>& variables) {
    for (const Variable& variable : variables) {
      switch (variable.kind) {
      case Kind::Number: addNumber(variable); break;
      case Kind::In: addElements(variable); break;
      case Kind::On: addTails(variable); break;
      case Kind::Across: addVector(variable); break;
      case Kind::HashKey:
      case Kind::HashValue: addTable(variable); break;
      default: addEquals(variable);
      }
    }
    if (variables.size() > 1) {
      driver_.reset();
      counter_ = nil;
    }
    finish();
  }

  void addRepeat(const Sexp& count) {
    const Sexp left = bindFresh("TIMES", count);
    testsBefore_.push_back(call_.make({">", left, 0}));
    assign(afterwards_, left, call_.make({"-", left, 1}));
    driver_ = {.kind = Driver::Kind::Count, .source = left};
    finish();
  }

private:
  void addEquals(const Variable& variable) {
    declare(variable.pattern, variable.type);
    const Sexp target = receiver(variable.pattern);
    assign(firstSteps_, target, *variable.source);
    assign(laterSteps_, target, variable.step.value_or(*variable.source));
    varies_ = varies_ || variable.step;
  }

  void addNumber(const Variable& variable) {
    const Sexp number = variable.pattern.isNil() ? call_.fresh("NUMBER") : variable.pattern;
    bool started = false;
    Sexp step = Sexp::integer(1);
    for (const auto& [role, form] : variable.bounds) {
      if (role == Variable::Role::Start) {
        bind(number, form);
        started = true;
      } else if (role == Variable::Role::Step) {
        const bool isPositive = form.smallInteger().value_or(0) > 0;
        step = isPositive ? form : bindFresh("STEP", call_.make({"LISP:LOOP-STEP", form}));
      } else {
        const char* const rising = variable.stopsShort ? "<" : "<=";
        const char* const falling = variable.stopsShort ? ">" : ">=";
        testsAfter_.push_back(call_.make({variable.descends ? falling : rising, number,
                                          form.isConstant() ? form : bindFresh("LIMIT", form)}));
      }
    }
    if (const Sexp zero = initialValue(variable.type); !started)
      bind(number, zero.isNil() ? Sexp::integer(0) : zero);
    moveOn(number, call_.make({variable.descends ? "-" : "+", number, step}));
    counter_ = number;
  }

  void addElements(const Variable& variable) {
    declare(variable.pattern, variable.type);
    const Sexp items = bindFresh("ITEMS", *variable.source);
    testsBefore_.push_back(items);
    give(variable.pattern, call_.make({"CAR", items}));
    assign(afterwards_, items, nextTail(variable, items));
    if (!variable.step)
      driver_ = {.source = items, .pattern = variable.pattern};
  }

  void addTails(const Variable& variable) {
    if (variable.pattern.isSymbol()) {
      bind(variable.pattern, *variable.source);
      moveOn(variable.pattern, nextTail(variable, variable.pattern));
      testsAfter_.push_back(call_.make({"CONSP", variable.pattern}));
      counter_ = variable.step ? nil : variable.pattern;
      return;
    }
    const Sexp items = bindFresh("ITEMS", *variable.source);
    declare(variable.pattern, variable.type);
    testsBefore_.push_back(call_.make({"CONSP", items}));
    give(variable.pattern, items);
    assign(afterwards_, items, nextTail(variable, items));
  }

  void addVector(const Variable& variable) {
    declare(variable.pattern, variable.type);
    const Sexp vector = bindFresh("VECTOR", *variable.source);
    const Sexp index = bindFresh("INDEX", Sexp::integer(0));
    const Sexp size = call_.fresh("SIZE");
    sizes_.push_back({size, call_.make({"PLENER:#SIZE", vector})});
    testsBefore_.push_back(call_.make({"<", index, size}));
    give(variable.pattern, call_.make({"PLENER:#REF", vector, index}));
    assign(afterwards_, index, call_.make({"+", index, 1}));
  }

  void addTable(const Variable& variable) {
    declare(variable.pattern, variable.type);
    declare(variable.partner, nil);
    const Sexp entries = bindFresh("ENTRIES", call_.make({"LISP:TABLE-ENTRIES", *variable.source}));
    const Sexp pattern = variable.kind == Kind::HashKey
                             ? call_.make({variable.pattern, variable.partner})
                             : call_.make({variable.partner, variable.pattern});
    // SBCL sets the variables as it tests for an entry, and to NIL when the table runs out.
    Assignments given;
    Assignments cleared;
    for (std::size_t index = 0; index < pattern.size(); ++index) {
      const Sexp half = pattern[index];
      const bool shows = half.isSymbol() && plan_.outlivesRound(half);
      takeApart(call_, half, call_.make({index == 0 ? "CAAR" : "CADAR", entries}),
                shows ? given : afterwards_);
      if (shows)
        assign(cleared, half, nil);
    }
    testsAfter_.push_back(
        cleared.empty()
            ? entries
            : call_.make({"IF", entries, {"PROGN", {"SETQ", given}, "T"}, {"SETQ", cleared}}));
    assign(afterwards_, entries, call_.make({"CDR", entries}));
    if (cleared.empty())
      driver_ = {.source = entries, .pattern = pattern};
  }

  Sexp nextTail(const Variable& variable, const Sexp& items) {
    if (!variable.step)
      return call_.make({"CDR", items});
    const Sexp& step = *variable.step;
    if (step.startsWith("FUNCTION") && step.size() == 2 && step[1].isSymbol())
      return call_.make({step[1], items});
    return call_.make({"FUNCALL", bindFresh("STEP", step), items});
  }

  /// On each round, the pattern takes the value of a form that runs none of the program's code.
  void give(const Sexp& pattern, const Sexp& form) {
    takeApart(call_, pattern, form, firstSteps_);
    takeApart(call_, pattern, form, laterSteps_);
  }

  void moveOn(const Sexp& variable, const Sexp& form) {
    assign(laterSteps_, variable, form);
    varies_ = true;
  }

  /// The variable through which a value reaches the pattern.
  Sexp receiver(const Sexp& pattern) {
    if (pattern.isSymbol())
      return pattern;
    Sexp whole = bindFresh("WHOLE", nil);
    takeApart(call_, pattern, whole, unpacked_);
    return whole;
  }

  void finish() {
    std::vector<Action>& actions = plan_.actions;
    const std::size_t begin = actions.size();
    plan_.bindings.insert(plan_.bindings.end(), sizes_.begin(), sizes_.end());
    addTests(testsBefore_);
    if (varies_)
      actions.push_back(
          {Action::Kind::Step, inParallel(laterSteps_), inParallel(firstSteps_), counter_});
    else if (!laterSteps_.empty())
      actions.push_back({.form = inParallel(laterSteps_)});
    addInTurn(unpacked_);
    addTests(testsAfter_);
    addInTurn(afterwards_);
    if (driver_) {
      driver_->begin = begin;
      driver_->end = actions.size();
      plan_.drivers.push_back(*driver_);
    }
  }

  void addTests(const std::vector<Sexp>& tests) {
    for (const Sexp& test : tests)
      plan_.actions.push_back({Action::Kind::Test, test});
  }

  void addInTurn(const Assignments& assignments) {
    if (!assignments.empty())
      plan_.actions.push_back({.form = call_.make({"SETQ", assignments})});
  }

  Sexp inParallel(const Assignments& assignments) {
    if (assignments.empty())
      return nil;
    Uses later(call_);
    for (std::size_t index = assignments.size() - 2; index > 0; index -= 2) {
      later.add(assignments[index + 1]);
      if (later.includes(assignments[index - 2]))
        return call_.make({"PSETQ", assignments});
    }
    return call_.make({"SETQ", assignments});
  }

  void declare(const Sexp& pattern, const Sexp& type) {
    if (pattern.isSymbol())
      bind(pattern, initialValue(type));
    for (std::size_t index = 0; index < pattern.size(); ++index)
      declare(pattern[index], typeOfPart(pattern, type, index));
  }

  void bind(const Sexp& variable, const Sexp& value) {
    plan_.bindings.push_back({variable, value, plan_.bindings.size() > begin_});
  }

  Sexp bindFresh(std::string_view hint, const Sexp& value) {
    Sexp variable = call_.fresh(hint);
    bind(variable, value);
    return variable;
  }

  MacroCall& call_;
  Plan& plan_;
  std::size_t begin_;
  std::vector<Binding> sizes_;
  // The parts of a round, in their order.
  std::vector<Sexp> testsBefore_;
  Assignments firstSteps_;
  Assignments laterSteps_;
  Assignments unpacked_;
  std::vector<Sexp> testsAfter_;
  Assignments afterwards_;
  bool varies_ = false; ///< Whether the first steps differ from the later ones.
  Sexp counter_;
  std::optional<Driver> driver_;
};

} // namespace

void planVariables(MacroCall& call, const Clause& clause, Plan& plan) {
  Group group(call, plan);
  if (clause.kind == Clause::Kind::With)
    group.addWith(clause.variables);
  else if (clause.kind == Clause::Kind::For)
    group.addFor(clause.variables);
  else
    group.addRepeat(clause.forms.front());
}

Sexp destructuring(MacroCall& call, const Sexp& pattern, const Sexp& whole) {
  Assignments parts;
  takeApart(call, pattern, whole, parts);
  return parts.empty() ? nil : call.make({"SETQ", parts});
}

Sexp initialValue(const Sexp& type) {
  const Sexp name = type.isCons() ? type[0] : type;
  return llvm::StringSwitch<Sexp>(name.text())
      .Cases("FIXNUM", "INTEGER", "BIT", "MOD", "SIGNED-BYTE", "UNSIGNED-BYTE", "RATIONAL", "REAL",
             "NUMBER", Sexp::integer(0))
      .Cases("FLOAT", "SHORT-FLOAT", "SINGLE-FLOAT", Sexp::atom(Sexp::Kind::Single, "0.0"))
      .Cases("DOUBLE-FLOAT", "LONG-FLOAT", Sexp::atom(Sexp::Kind::Double, "0.0"))
      .Cases("STRING", "SIMPLE-STRING", Sexp::atom(Sexp::Kind::String, ""))
      .Default(nil);
}

} // namespace plener::lisp::loop
