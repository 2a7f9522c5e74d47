#pragma once

#include "translators/lisp/common/macros/loop_clauses.h"

#include <set>

namespace plener::lisp::loop {

/// The variables that some of the program's forms may use. It errs towards too many.
class Uses {
public:
  explicit Uses(MacroCall& call) : call_(call) {}

  void add(const Sexp& form);
  bool includes(const Sexp& variable) const;
  /// Whether a closure may still see the variable when the forms are done.
  bool mayKeep(const Sexp& variable) const;

private:
  void add(const Sexp& form, bool inClosure);

  MacroCall& call_;
  std::set<std::string, std::less<>> named_;
  std::set<std::string, std::less<>> enclosed_;
  bool callsFunctions_ = false;
  bool callsMacros_ = false;
};

struct Binding {
  Sexp variable;
  Sexp value;
  bool withPrevious = false; ///< Bound in parallel with the binding before it.
};

/// One thing that is done on each round.
struct Action {
  enum class Kind : std::uint8_t {
    Do,
    Test, ///< The loop ends unless `form` is true.
    Step, ///< `first` on the first round, and `form` on the others.
  };

  Kind kind = Kind::Do;
  Sexp form = {};
  Sexp first = {};
  /// Of a Step that only moves one variable on, and runs none of the program's code.
  Sexp counter = {};
};

/// Actions in a row that one of Plэнер's own loops could do in their place.
struct Driver {
  enum class Kind : std::uint8_t { Elements, Count };

  Kind kind = Kind::Elements;
  std::size_t begin = 0;
  std::size_t end = 0;
  Sexp source;       ///< The variable that holds the list or the count.
  Sexp pattern = {}; ///< What takes each element.
};

/// What a LOOP does, in the order in which SBCL does it.
struct Plan {
  explicit Plan(MacroCall& call) : inRounds(call), outsideRounds(call) {}

  /// Whether the variable's value matters anywhere but in the round that gave it.
  bool outlivesRound(const Sexp& variable) const {
    return outsideRounds.includes(variable) || inRounds.mayKeep(variable);
  }

  std::vector<Binding> bindings;
  std::vector<Sexp> prologue;
  std::vector<Action> actions;
  std::vector<Driver> drivers;
  std::vector<Sexp> epilogue; ///< Its last form gives the loop's value.
  Uses inRounds;
  Uses outsideRounds;
};

Plan plan(MacroCall& call, const Clauses& clauses);

/// Adds the bindings and actions of a WITH, FOR or REPEAT clause.
void planVariables(MacroCall& call, const Clause& clause, Plan& plan);

/// The form that gives each variable of a pattern its part of what the variable `whole` holds.
Sexp destructuring(MacroCall& call, const Sexp& pattern, const Sexp& whole);

/// What a variable of this type holds until it is given a value.
Sexp initialValue(const Sexp& type);

/// One form that does all of these.
Sexp sequence(MacroCall& call, Sexps forms);

} // namespace plener::lisp::loop
