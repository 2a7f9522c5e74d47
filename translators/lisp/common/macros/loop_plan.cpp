#include "translators/lisp/common/macros/loop_plan.h"

#include <algorithm>

namespace plener::lisp::loop {
namespace {

using Kind = Clause::Kind;

/// The clauses that may share an accumulator are known by the first of them.
Kind familyOf(Kind kind) {
  if (kind <= Kind::Nconc)
    return Kind::Collect;
  return kind <= Kind::Count ? Kind::Sum : Kind::Maximize;
}

struct Accumulator {
  const Clause* first = nullptr;
  /// Whether it is a list that has to be real conses all along, and not just at the end.
  bool isLinked = false;
  Sexp variable = {};
  Sexp head = {}; ///< Of a linked list: a cons before its first one.
  Sexp tail = {};
  Sexp seen = {}; ///< Of an extreme: whether it has had a candidate.
};

class Planner {
public:
  Planner(MacroCall& call, const Clauses& clauses) : call_(call), clauses_(clauses), plan_(call) {}

  Plan run() && {
    for (const Clause& clause : clauses_.all)
      survey(clause);
    for (const Clause& clause : clauses_.all)
      add(clause);
    plan_.actions.insert(plan_.actions.end(), body_.begin(), body_.end());
    plan_.epilogue.insert(plan_.epilogue.end(), finally_.begin(), finally_.end());
    if (!value_.isNil() || !finally_.empty() || !plan_.epilogue.empty())
      plan_.epilogue.push_back(value_);
    return std::move(plan_);
  }

private:
  /// Finds what the program's forms use, and what is accumulated.
  void survey(const Clause& clause) {
    const bool isOutside = clause.kind <= Kind::Finally;
    for (const Sexp& form : clause.forms)
      note(form, isOutside ? plan_.outsideRounds : plan_.inRounds, clause.kind == Kind::Finally);
    for (const Variable& variable : clause.variables) {
      Uses& uses = variable.kind == Variable::Kind::Equals ? plan_.inRounds : plan_.outsideRounds;
      note(variable.source.value_or(nil), uses);
      note(variable.step.value_or(nil), uses);
      for (const Variable::Bound& bound : variable.bounds)
        note(bound.form, uses);
      noteBound(variable.pattern);
      noteBound(variable.partner);
    }
    for (const std::vector<Clause>* branch : {&clause.consequent, &clause.alternative})
      for (const Clause& inner : *branch)
        survey(inner);
    if (clause.accumulates())
      noteAccumulation(clause);
  }

  void note(const Sexp& form, Uses& uses, bool isFinal = false) {
    uses.add(form);
    if (!isFinal)
      beforeFinally_.add(form);
  }

  void noteBound(const Sexp& pattern) {
    if (pattern.isSymbol())
      bound_.insert(pattern.text());
    for (const Sexp& part : pattern.items())
      noteBound(part);
  }

  void noteAccumulation(const Clause& clause) {
    Accumulator& accumulator =
        accumulators_.try_emplace(clause.into.text(), Accumulator{&clause}).first->second;
    if (familyOf(accumulator.first->kind) != familyOf(clause.kind))
      conflict(clause, *accumulator.first);
    accumulator.isLinked = accumulator.isLinked || clause.kind == Kind::Nconc;
  }

  [[noreturn]] static void conflict(const Clause& clause, const Clause& other) {
    throw Fault{clause.keyword.span(), "LOOP cannot make one value by both " +
                                           other.keyword.brief() + " and " +
                                           clause.keyword.brief()};
  }

  void add(const Clause& clause) {
    const Sexps forms = clause.forms;
    switch (clause.kind) {
    case Kind::With:
    case Kind::For:
    case Kind::Repeat: return planVariables(call_, clause, plan_);
    case Kind::Initially:
      plan_.prologue.insert(plan_.prologue.end(), forms.begin(), forms.end());
      return;
    case Kind::Finally: finally_.insert(finally_.end(), forms.begin(), forms.end()); return;
    case Kind::While: return addTest(forms.front());
    case Kind::Until: return addTest(call_.make({"NOT", forms}));
    default:
      for (const Sexp& form : statements(clause))
        body_.push_back({.form = form});
    }
  }

  /// A REPEAT that is written after the body has begun is still tested before all of it.
  void addTest(const Sexp& test) {
    (body_.empty() ? plan_.actions : body_).push_back({Action::Kind::Test, test});
  }

  std::vector<Sexp> statements(const Clause& clause) {
    switch (clause.kind) {
    case Kind::Do: return clause.forms;
    case Kind::Return: return {leave(clause.forms.front())};
    case Kind::When:
    case Kind::Unless: return {conditional(clause)};
    case Kind::Always:
    case Kind::Never:
    case Kind::Thereis: return {quantifier(clause)};
    default: return accumulation(clause);
    }
  }

  Sexp leave(const Sexp& value) { return call_.make({"RETURN-FROM", clauses_.name, value}); }

  Sexp conditional(const Clause& clause) {
    Sexp test = clause.it.isNil() ? clause.forms.front() : clause.it;
    if (clause.kind == Kind::Unless)
      test = call_.make({"NOT", test});
    std::vector<Sexp> branches{branch(clause.consequent)};
    if (!clause.alternative.empty())
      branches.push_back(branch(clause.alternative));
    const Sexp choice = call_.make({"IF", test, branches});
    return clause.it.isNil() ? choice : let(clause.it, clause.forms.front(), choice);
  }

  Sexp branch(const std::vector<Clause>& clauses) {
    std::vector<Sexp> forms;
    for (const Clause& clause : clauses)
      for (const Sexp& form : statements(clause))
        forms.push_back(form);
    return sequence(call_, forms);
  }

  Sexp quantifier(const Clause& clause) {
    if (const auto found = accumulators_.find(""); found != accumulators_.end())
      conflict(clause, *found->second.first);
    const Sexp& test = clause.forms.front();
    if (clause.kind == Kind::Thereis) {
      const Sexp found = call_.fresh("FOUND");
      return let(found, test, call_.make({"IF", found, leave(found)}));
    }
    value_ = Sexp::symbol("T", clause.keyword.span());
    return call_.make(
        {"IF", clause.kind == Kind::Never ? test : call_.make({"NOT", test}), leave(nil)});
  }

  std::vector<Sexp> accumulation(const Clause& clause) {
    Accumulator& accumulator = accumulators_.at(clause.into.text());
    if (accumulator.first == &clause)
      open(accumulator);
    if (accumulator.isLinked)
      return linking(clause, accumulator);
    const Sexp& total = accumulator.variable;
    const Sexp& form = clause.forms.front();
    switch (clause.kind) {
    case Kind::Collect: return {call_.make({"SETQ", total, {"LISP:SNOC", total, form}})};
    case Kind::Append: {
      const Sexp item = call_.fresh("ITEM");
      return {call_.make({"LISP:EACH", item, form, {"SETQ", total, {"LISP:SNOC", total, item}}})};
    }
    case Kind::Sum: return {call_.make({"SETQ", total, {"+", total, form}})};
    case Kind::Count: return {call_.make({"IF", form, {"SETQ", total, {"+", total, 1}}})};
    default: return {extreme(clause, accumulator)};
    }
  }

  std::vector<Sexp> linking(const Clause& clause, const Accumulator& list) {
    Sexp more = clause.forms.front();
    if (clause.kind != Kind::Nconc)
      more = call_.make({clause.kind == Kind::Collect ? "LIST" : "COPY-LIST", more});
    const char* const toEnd = clause.kind == Kind::Collect ? "CDR" : "LAST";
    std::vector<Sexp> forms{call_.make({"SETQ", list.tail, {toEnd, {"RPLACD", list.tail, more}}})};
    if (!clause.into.isNil())
      forms.push_back(call_.make({"SETQ", clause.into, {"CDR", list.head}}));
    return forms;
  }

  Sexp extreme(const Clause& clause, const Accumulator& best) {
    const Sexp value = call_.fresh("VALUE");
    const char* const beats = clause.kind == Kind::Maximize ? ">" : "<";
    return let(value, clause.forms.front(),
               call_.make({"IF",
                           {"OR", {"NOT", best.seen}, {beats, value, best.variable}},
                           {"SETQ", best.seen, "T", best.variable, value}}));
  }

  /// Binds an accumulator's variables.
  void open(Accumulator& accumulator) {
    const Clause& clause = *accumulator.first;
    if (bound_.contains(clause.into.text()))
      throw Fault{clause.into.span(), "LOOP binds " + clause.into.brief() + " twice"};
    if (familyOf(clause.kind) == Kind::Collect)
      return openList(accumulator);
    const bool isExtreme = familyOf(clause.kind) == Kind::Maximize;
    Sexp start = initialValue(clause.type);
    if (isExtreme && clause.type.isSymbol("FIXNUM"))
      start = Sexp::symbol(clause.kind == Kind::Maximize ? "MOST-NEGATIVE-FIXNUM"
                                                         : "MOST-POSITIVE-FIXNUM");
    accumulator.variable =
        bind(clause.into.isNil() ? call_.fresh(isExtreme ? "BEST" : "TOTAL") : clause.into,
             start.isNil() ? Sexp::integer(0) : start);
    if (isExtreme)
      accumulator.seen = bind(call_.fresh("SEEN"), nil);
    if (clause.into.isNil())
      value_ = accumulator.variable;
  }

  void openList(Accumulator& list) {
    const Sexp& into = list.first->into;
    list.isLinked = list.isLinked || (!into.isNil() && beforeFinally_.includes(into));
    if (!into.isNil() || !list.isLinked)
      list.variable = bind(into.isNil() ? call_.fresh("RESULT") : into, nil);
    if (list.isLinked) {
      list.head = bind(call_.fresh("HEAD"), call_.make({"LIST", nil}));
      list.tail = bind(call_.fresh("TAIL"), list.head);
    }
    const Sexp whole = list.isLinked ? call_.make({"CDR", list.head})
                                     : call_.make({"LISP:COLLECTED", list.variable});
    if (into.isNil())
      value_ = whole;
    else if (!list.isLinked)
      plan_.epilogue.push_back(call_.make({"SETQ", into, whole}));
  }

  Sexp bind(const Sexp& variable, const Sexp& value) {
    plan_.bindings.push_back({variable, value});
    return variable;
  }

  Sexp let(const Sexp& variable, const Sexp& value, const Sexp& body) {
    return call_.make({"LET", call_.make({call_.make({variable, value})}), body});
  }

  MacroCall& call_;
  const Clauses& clauses_;
  Plan plan_;
  Uses beforeFinally_{call_};
  std::set<std::string_view> bound_;
  /// By the variable after INTO; the loop's own value has the empty name.
  std::map<std::string_view, Accumulator> accumulators_;
  std::vector<Action> body_;
  std::vector<Sexp> finally_;
  Sexp value_;
};

bool makesClosure(const Sexp& form) {
  return form.startsWith("LAMBDA") || form.startsWith("FLET") || form.startsWith("LABELS") ||
         form.startsWith("DEFUN") || form.startsWith("DEFSTRUCT");
}

} // namespace

void Uses::add(const Sexp& form) {
  // No symbol is NIL, so this asks only about macros.
  callsMacros_ = callsMacros_ || (!form.isConstant() && call_.mayMention({&form, 1}, nil));
  add(form, false);
}

void Uses::add(const Sexp& form, bool inClosure) {
  if (form.isSymbol()) {
    named_.emplace(form.text());
    if (inClosure)
      enclosed_.emplace(form.text());
  }
  if (form.isConstant() || form.isSymbol())
    return;
  callsFunctions_ = true;
  callsMacros_ = callsMacros_ || form.startsWith("MACROLET");
  for (const Sexp& part : form.items())
    add(part, inClosure || makesClosure(form));
}

bool Uses::includes(const Sexp& variable) const {
  return callsMacros_ || named_.contains(variable.text()) ||
         (callsFunctions_ && call_.isSpecial(variable));
}

bool Uses::mayKeep(const Sexp& variable) const {
  return callsMacros_ || enclosed_.contains(variable.text());
}

Plan plan(MacroCall& call, const Clauses& clauses) {
  return Planner(call, clauses).run();
}

Sexp sequence(MacroCall& call, Sexps forms) {
  return forms.size() == 1 ? forms.front() : call.make({"PROGN", forms});
}

} // namespace plener::lisp::loop
