#pragma once

#include "translators/lisp/common/sexp.h"

#include <deque>
#include <list>

/// A program once its macros are expanded. The passes that follow fill in the rest of each node.
namespace plener::lisp {

/// The kinds of value that a form may give, one bit each. None: it never returns.
namespace type {
using Set = std::uint8_t;
constexpr Set null = 1 << 0;
constexpr Set cons = 1 << 1;
constexpr Set symbol = 1 << 2;
constexpr Set integer = 1 << 3;
constexpr Set fraction = 1 << 4; ///< A ratio or a float.
constexpr Set character = 1 << 5;
constexpr Set function = 1 << 6;
constexpr Set any = 0xFF;

constexpr Set list = null | cons;
constexpr Set number = integer | fraction;
constexpr Set truth = null | symbol;

constexpr bool within(Set some, Set all) {
  return (some & ~all) == 0;
}
} // namespace type

struct Function;

struct Variable {
  std::string name; ///< In Plэнер.
  Function* owner = nullptr;
  bool assigned = false;
  bool captured = false;
  /// One of Plэнер's own, which the functions called in its extent can see.
  bool dynamic = false;
  type::Set type = type::any;

  /// A closure holds copies, so what it shares must be in a pair.
  bool isBoxed() const { return assigned && captured; }
};

/// Each becomes a top-level DEFINE, whose first parameters are the variables that it captures.
struct Function {
  std::string name;                      ///< In Plэнер.
  std::optional<std::size_t> parameters; ///< How many of its own, if that is fixed.
  std::vector<Variable*> captures = {};
  type::Set result = type::any;
};

/// The label in a function that a tail call of itself goes to.
constexpr const char* startLabel = "%AGAIN";

/// A block or a tag.
struct Target {
  std::string label; ///< Unique in its top-level form.
  Function* owner = nullptr;
  bool used = false;
  /// If another function goes to it: the variable that holds the tag of its #TRAP.
  Variable* trap = nullptr;
  type::Set result = type::any;
};

struct Expr {
  /// Each comment gives `datum`, then `names` in brackets, then `parts`.
  enum class Kind : std::uint8_t {
    Constant,     ///< value. `flag`: it is only the name that a definition gives back
    Computed,     ///< value; a form for each Computed object in it, in order
    Read,         ///< variable
    Assign,       ///< variable; value
    ReadGlobal,   ///< Read and Assign become these where no lexical variable is meant.
    AssignGlobal, ///< `flag`: only if it has no value yet
    Special,      ///< (variables); a body in which they are not lexical
    Rebind,       ///< special variable; value, body
    Let,          ///< (variables); their values, body. `flag`: each sees those before it
    Each,         ///< (variable); list, body. `flag`: it moves on only after the body
    For,          ///< (variable); count, body
    Cond,         ///< clauses
    Clause,       ///< test, maybe a body
    And,          ///< forms
    Or,           ///< forms
    Progn,        ///< forms, at least one
    Block,        ///< name; body
    Return,       ///< name; value. `flag`, once resolved: it leaves a function, as may Go
    Tagbody,      ///< tags and forms
    Tag,          ///< tag
    Go,           ///< tag
    Call,         ///< function; arguments
    Primitive,    ///< a built-in's name in Plэнер, or a form of the translator's; arguments
    Closure,      ///< function
    Lambda,       ///< maybe its name; (parameters); body. `flag`: the one parameter takes all
    Locals,       ///< named lambdas, body. `flag`: they see each other
    Define,       ///< function; lambda
    Note,         ///< maybe a function; forms that only run-time translation or its callers need
    Deferred,     ///< a top-level form to translate when it is reached; parts as for Computed
    Fault,        ///< message
  };

  Kind kind = Kind::Constant;
  Span span = {};
  Sexp datum = {};
  std::vector<Expr> parts = {};
  std::vector<Sexp> names = {};
  bool flag = false;
  Sexp lambdaList = {}; ///< Of a Lambda, as it is written.

  // From resolving scope:
  std::vector<Variable*> variables = {}; ///< Those that it binds, or the one that it uses.
  Function* function = nullptr;          ///< Null for a call of a global function.
  Target* target = nullptr;
  // From inferring types:
  type::Set type = type::any;

  bool is(Kind which) const { return kind == which; }
  bool isPrimitive(std::string_view name) const {
    return is(Kind::Primitive) && datum.text() == name;
  }
  bool isNil() const { return is(Kind::Constant) && datum.isNil(); }
  /// Whether evaluating it does nothing but give a value.
  bool isSimple() const { return is(Kind::Constant) || is(Kind::Read) || is(Kind::ReadGlobal); }
  Variable& variable() const { return *variables.front(); }
};

/// A top-level form, and what its nodes point to.
struct Unit {
  Expr root;
  std::list<Variable> variables = {};
  std::list<Function> functions = {};
  std::list<Target> targets = {};
};

/// Calls `visit` with each node, outer ones first.
template <typename Tree, typename Visit>
void walk(Tree& expr, const Visit& visit) {
  visit(expr);
  for (Tree& part : expr.parts)
    walk(part, visit);
}

} // namespace plener::lisp
