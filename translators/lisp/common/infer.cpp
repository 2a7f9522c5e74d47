#include "translators/lisp/common/infer.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSwitch.h>

namespace plener::lisp {
namespace {

using Kind = Expr::Kind;
using type::Set;

/// Types only grow, so a long chain of them would settle in the end; it is not worth the wait.
constexpr int mostRounds = 12;

Set typeOfConstant(const Sexp& value) {
  switch (value.kind()) {
  case Sexp::Kind::List: return value.isNil() ? type::null : type::cons;
  case Sexp::Kind::Dotted: return type::cons;
  case Sexp::Kind::Symbol: return type::symbol;
  case Sexp::Kind::Integer: return type::integer;
  case Sexp::Kind::Ratio: return type::number;
  case Sexp::Kind::Single:
  case Sexp::Kind::Double: return type::fraction;
  case Sexp::Kind::Character: return type::character;
  default: return type::any;
  }
}

Set typeOfPrimitive(const Expr& call) {
  const llvm::StringRef name = call.datum.text();
  Set operands = 0;
  for (const Expr& each : call.parts)
    operands |= each.type;
  return llvm::StringSwitch<Set>(name)
      .Cases("+", "-", "×", "MOD", "ABS", "#REM",
             type::within(operands, type::integer) ? type::integer : type::number)
      .Cases("DIV", "ENTIER", "SIGN", "LENGTH", "#QUOTIENT", "#SIZE", "#CODE", "#COUNT",
             type::integer)
      .Case("#/", type::number)
      .Cases("NOT", "EQ", "#EQL", "#=", "LT", "GT", "LE", "GE", type::truth)
      .Cases("ATOM", "EMPTY", "LIST", "ID", "NUM", "INT", type::truth)
      .Cases("#KIND", "#NAME", type::symbol)
      .Cases("#CONS", "LISP:CONS", "LISP:SNOC", type::cons)
      .Cases("LISP:LIST", "LISP:ITEMS", call.parts.empty() ? type::null : type::cons)
      .Cases("LISP:COLLECTED", "#GATHER", type::list)
      .Case("#APPEND", call.parts.empty() ? type::any : type::cons | call.parts.back().type)
      .Case("#CHARACTER", type::character)
      .Case("WHILE", type::null)
      .Cases("#ERROR", "#HALT", "#THROW", 0)
      .Default(type::any);
}

Set typeOfStandardFunction(std::string_view spelling) {
  return llvm::StringSwitch<Set>(spelling)
      .Cases("LISP:INTEGER", "LENGTH", "FLOOR", "TRUNCATE", "ROUND", "CEILING", "GCD", "COUNT",
             type::integer)
      .Cases("MAPCAR", "MAPLIST", "ACONS", "PAIRLIS", "UNION", "INTERSECTION", type::list)
      .Case("EQUAL", type::truth)
      .Case("LISP:FUNCTION", type::function)
      .Default(type::any);
}

/// The types of which a predicate is true, if it is false of all others.
std::optional<Set> acceptedBy(const Expr& test) {
  return llvm::StringSwitch<std::optional<Set>>(test.datum.text())
      .Case("EMPTY", type::null)
      .Case("LIST", type::list)
      .Case("ID", type::symbol)
      .Case("NUM", type::number)
      .Case("INT", type::integer)
      .Default(std::nullopt);
}

class Inference {
public:
  void run(std::span<Unit* const> units, bool trustsDefinitions) {
    for (Unit* unit : units) {
      walk(unit->root, [&](Expr& each) {
        if (each.is(Kind::Define) && trustsDefinitions)
          globals_[each.datum.text()] = 0;
        reset(each, 0);
      });
    }
    for (int round = 1; std::exchange(changed_, false); ++round) {
      if (round == mostRounds) {
        globals_.clear();
        for (Unit* unit : units)
          walk(unit->root, [&](Expr& each) { reset(each, type::any); });
      }
      for (Unit* unit : units)
        infer(unit->root);
    }
  }

private:
  struct Fact {
    const Variable* variable;
    Set type;
  };

  static void reset(Expr& expr, Set initial) {
    if (expr.is(Kind::Let))
      for (Variable* each : expr.variables)
        each->type = each->dynamic ? type::any : initial;
    if (expr.is(Kind::Lambda))
      expr.function->result = initial;
    if (expr.is(Kind::Block))
      expr.target->result = initial;
  }

  void widen(Set& known, Set more) {
    changed_ |= !type::within(more, known);
    known |= more;
  }

  /// Records what follows from the test's having that truth.
  void assume(const Expr& test, bool truth) {
    if (test.isPrimitive("NOT"))
      return assume(test.parts[0], !truth);
    if (test.is(truth ? Kind::And : Kind::Or))
      for (const Expr& each : test.parts)
        assume(each, truth);
    if (test.is(Kind::Read))
      narrow(test, truth ? ~type::null : type::null);
    if (test.parts.size() == 1 && test.is(Kind::Primitive))
      if (const std::optional<Set> accepted = acceptedBy(test))
        narrow(test.parts[0], truth ? *accepted : ~*accepted);
    if (test.isPrimitive("#EQL") && test.parts[1].isNil())
      assume(test.parts[0], !truth);
  }

  void narrow(const Expr& form, unsigned types) {
    if (form.is(Kind::Read) && !form.variable().assigned && !form.variable().dynamic)
      facts_.push_back({&form.variable(), static_cast<Set>(types)});
  }

  Set read(const Variable& variable) const {
    constexpr std::size_t mostFacts = 64; // A very long COND must not take quadratic time.
    Set result = variable.type;
    for (const Fact& each : std::span(facts_).last(std::min(facts_.size(), mostFacts)))
      result &= each.variable == &variable ? each.type : type::any;
    return result;
  }

  Set cond(Expr& form) {
    Set result = 0;
    bool mayFallThrough = true;
    for (Expr& clause : form.parts) {
      const Set test = infer(clause.parts[0]);
      const std::size_t before = facts_.size();
      assume(clause.parts[0], true);
      result |= clause.parts.size() == 1 ? test & ~type::null : infer(clause.parts[1]);
      facts_.resize(before);
      assume(clause.parts[0], false);
      mayFallThrough &= (test & type::null) != 0;
    }
    return result | (mayFallThrough ? type::null : 0);
  }

  Set connective(Expr& form) {
    const bool isAnd = form.is(Kind::And);
    Set result = 0;
    for (Expr& each : form.parts) {
      const Set own = infer(each);
      result |= &each == &form.parts.back() ? own : own & (isAnd ? type::null : ~type::null);
      assume(each, isAnd);
    }
    return result;
  }

  Set call(const Expr& form) const {
    if (form.function != nullptr)
      return form.function->result;
    const auto found = globals_.find(form.datum.text());
    return found != globals_.end() ? found->second : typeOfStandardFunction(form.datum.text());
  }

  Set infer(Expr& expr) {
    const std::size_t before = facts_.size();
    if (expr.is(Kind::Cond))
      expr.type = cond(expr);
    else if (expr.is(Kind::And) || expr.is(Kind::Or))
      expr.type = connective(expr);
    else
      expr.type = fromParts(expr);
    facts_.resize(before);
    return expr.type;
  }

  Set fromParts(Expr& expr) {
    Set last = type::any;
    for (std::size_t index = 0; index < expr.parts.size(); ++index) {
      last = infer(expr.parts[index]);
      if (expr.is(Kind::Let) && index < expr.variables.size())
        widen(expr.variables[index]->type, last);
    }
    switch (expr.kind) {
    case Kind::Constant: return typeOfConstant(expr.datum);
    case Kind::Read: return read(expr.variable());
    case Kind::Assign: widen(expr.variable().type, last); return last;
    case Kind::Special:
    case Kind::Rebind:
    case Kind::Let:
    case Kind::Progn:
    case Kind::Locals: return last;
    case Kind::Each:
    case Kind::For:
    case Kind::Tagbody: return type::null;
    case Kind::Block: return last | expr.target->result;
    case Kind::Return: widen(expr.target->result, last); return 0;
    case Kind::Go:
    case Kind::Fault: return 0;
    case Kind::Call: return call(expr);
    case Kind::Primitive: return typeOfPrimitive(expr);
    case Kind::Closure: return type::function;
    case Kind::Lambda: widen(expr.function->result, expr.parts[0].type); return type::function;
    case Kind::Define:
      if (const auto found = globals_.find(expr.datum.text()); found != globals_.end())
        widen(found->second, expr.parts[0].function->result);
      return type::any;
    default: return type::any;
    }
  }

  llvm::StringMap<Set> globals_;
  std::vector<Fact> facts_;
  bool changed_ = true;
};

} // namespace

void inferTypes(std::span<Unit* const> units, bool trustsDefinitions) {
  Inference().run(units, trustsDefinitions);
}

} // namespace plener::lisp
