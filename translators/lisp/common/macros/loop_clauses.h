#pragma once

#include "translators/lisp/common/macros/macro.h"

/// The extended LOOP is parsed into clauses, which become a plan, which is laid out as a loop.
namespace plener::lisp::loop {

/// What one variable, or one pattern of them, is given by a WITH or FOR clause.
struct Variable {
  enum class Kind : std::uint8_t { With, Equals, In, On, Across, HashKey, HashValue, Number };
  enum class Role : std::uint8_t { Start, Limit, Step };
  struct Bound {
    Role role;
    Sexp form;
  };

  Kind kind = Kind::With;
  Sexp pattern;
  Sexp type;
  std::optional<Sexp> source; ///< The first value, or what is walked over.
  std::optional<Sexp> step;   ///< After THEN, or after the BY of a list.
  Sexp partner;               ///< The pattern for the other half of a table's entry.
  std::vector<Bound> bounds;  ///< Of a number, in the order in which they are evaluated.
  bool descends = false;
  bool stopsShort = false; ///< BELOW or ABOVE.
};

struct Clause {
  enum class Kind : std::uint8_t {
    With,
    For,
    Repeat,
    Initially,
    Finally,
    While,
    Until,
    Always,
    Never,
    Thereis,
    // Those from here on may be in a conditional.
    When,
    Unless,
    Do,
    Return,
    // Those from here on accumulate.
    Collect,
    Append,
    Nconc,
    Sum,
    Count,
    Maximize,
    Minimize,
  };

  Kind kind = Kind::Do;
  Sexp keyword;
  std::vector<Sexp> forms;
  std::vector<Variable> variables; ///< Those that AND joins.
  Sexp into;                       ///< NIL for the loop's own value.
  Sexp type;
  Sexp it; ///< The variable that holds a conditional's test, if IT is used.
  std::vector<Clause> consequent;
  std::vector<Clause> alternative;

  bool accumulates() const { return kind >= Kind::Collect; }
};

struct Clauses {
  Sexp name;
  std::vector<Clause> all;
};

Clauses parse(MacroCall& call);

} // namespace plener::lisp::loop
