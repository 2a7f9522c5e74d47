#pragma once

#include "lang/sigma/builtins.h"
#include "lang/sigma/constant.h"

#include <memory>
#include <optional>
#include <variant>

/// The tree of a .sigma file. Σ+, T-procedures and flat T-procedures are all written in it. In a
/// translation, each span is that of the text that the node came from.
namespace plener::sigma {

/// The dynamic variable that a T-formula with no `!` port writes.
constexpr std::string_view truthValue = "TruthValue";

/// A NAME or a VAR. Where it is optional, it is absent if it has no text.
struct Name {
  std::string text = {};
  Span span = {};

  explicit operator bool() const { return !text.empty(); }
};

/// `name` or `name{argument, ...}`.
struct Reference {
  Name name = {};
  std::vector<Name> arguments = {};
};

/// `Z`, `Z?X`, `Z!Y`, `?X`, `?X!Y` or `!Y`. Any plain variable is one of the first kind.
struct Port {
  Name bare = {};
  Name input = {};
  Name output = {};
  Span span = {};

  bool isPlain() const { return !input && !output; }
  /// Of a port that has just one.
  const Name& soleName() const { return output ? output : (input ? input : bare); }
};

/// An `o` for each `!` port, and an `i` for each other.
std::string readingOf(const std::vector<Port>& ports);

/// Terms and formulas hold each other, which Clang allows only if one is declared in the other.
struct Formula {

  struct Term {
    enum class Kind : std::uint8_t {
      Constant,  ///< Also `-1`, and a list of constants with no `|`.
      Port,      ///< A variable too.
      Any,       ///< `_`
      Negative,  ///< `-operand`
      Operation, ///< Two operands, with the sign of `operation` between them.
      List,      ///< `[operand, ... | last]`. Without the `|`, the last is a `[]` with no span.
      If,        ///< `if condition then first else second`
      Call,      ///< `callee(operand, ...)`
    };

    Kind kind = Kind::Any;
    Span span = {};
    Constant constant = {};
    Port port = {};
    BuiltinId operation = {};
    Reference callee = {};
    std::vector<Term> operands = {};
    std::vector<Formula> condition = {}; ///< Just one.
  };

  /// Declares a variable: `X`, `X: sort`, or in a quantifier `X in list`.
  struct Variable {
    Name name = {};
    Name sort = {};
    std::vector<Term> list = {}; ///< At most one.
  };

  enum class Kind : std::uint8_t {
    True,
    False,
    Atom,       ///< `callee(term, ...)`
    Comparison, ///< The terms, with the sign of one of `comparisons` between each two; `in` too.
    Not,
    And, ///< Of two operands or more, as is Or.
    Or,
    Implies,
    Exist, ///< `variables`, and one operand.
    ForAll,
  };

  Kind kind = Kind::True;
  Span span = {};
  Reference callee = {};
  std::vector<Term> terms = {};
  std::vector<BuiltinId> comparisons = {};
  std::vector<Variable> variables = {};
  std::vector<Formula> operands = {};
};

using Term = Formula::Term;
using Variable = Formula::Variable;

/// A T-procedure.
struct Step {
  enum class Kind : std::uint8_t {
    Empty,    ///< `empty(variable, ...)`
    Formula,  ///< `formula [dummy, ...]`
    Sequence, ///< Two steps or more.
    Loop,     ///< `*first <- second . step`, of the two variables and the one step.
    Call,     ///< Of an open procedure.
  };

  Kind kind = Kind::Formula;
  Span span = {};
  std::vector<Name> variables = {};
  Formula formula = {};
  std::vector<Port> dummies = {};
  Reference callee = {};
  std::vector<Step> steps = {};
};

/// In braces: a predicate variable `name/arity`, or with no arity a procedure variable.
struct Parameter {
  Name name = {};
  std::optional<std::size_t> arity = {};
};

struct Row {
  std::vector<Constant> values = {};
  Span span = {};
};

// The items. The span of each runs from its keyword to its full stop.

struct Use {
  enum class Feature : std::uint8_t { Stratified, Flat };

  Span span = {};
  Feature feature = Feature::Stratified;
};

struct Sort {
  enum class Kind : std::uint8_t { Enumeration, Range, ListOf, Nat, Int, Symbol, List, Any };

  Span span = {};
  Name name = {};
  Kind kind = Kind::Any;
  std::vector<Constant> values = {}; ///< Of an enumeration, or the two ends of a range.
  Name element = {};

  bool isFinite() const { return kind == Kind::Enumeration || kind == Kind::Range; }
};

class DataFile;

struct Relation {
  /// What follows `from`.
  struct Source {
    Constant path = {};
    bool hasHeader = false;
    std::optional<Constant> separator = {};
  };

  Span span = {};
  Name name = {};
  std::vector<Variable> columns = {};
  std::vector<Row> rows = {};
  std::optional<Source> source = {};
  std::shared_ptr<const DataFile> data = {}; ///< The source, once it has been read and checked.
  std::string title = {}; ///< The user's own name for it, if a pass has changed that.
};

/// A `pred`, or a `func`, which has a `value` in place of a `body`.
struct Predicate {
  Span span = {};
  Name name = {};
  std::vector<Parameter> parameters = {};
  std::vector<Variable> variables = {};
  Formula body = {};
  std::optional<Term> value = {};
  Name valueSort = {};
  std::string title = {}; ///< As for a Relation; `tc{road}` for a copy.

  std::size_t arity() const { return variables.size() + (value ? 1 : 0); }
};

struct Procedure {
  Span span = {};
  Name name = {};
  std::vector<Parameter> parameters = {};
  bool isClosed = false;
  std::vector<Port> ports = {}; ///< Each has one name.
  Step body = {};
  std::string title = {}; ///< As for a Predicate, whose reading it may be.
  /// A pass made it for a part of a formula, so it stands for nothing that the user has named.
  bool isAuxiliary = false;
};

struct Set {
  Span span = {};
  std::vector<Name> variables = {};
  std::vector<Row> rows = {};
};

struct Run {
  Span span = {};
  Step body = {};
};

struct Show {
  Span span = {};
  std::vector<Name> variables = {};
};

struct Query {
  Span span = {};
  std::vector<Variable> columns = {}; ///< Those before `|`; none if it has no `|`.
  Formula formula = {};
  std::optional<Constant> limit = {};
};

using Item = std::variant<Use, Sort, Relation, Predicate, Procedure, Set, Run, Show, Query>;

struct Comment {
  std::string text; ///< With its `//`, or its `/*` and `*/`.
  Span span;
};

/// What can be told of an item that has a syntax error.
struct DamagedItem {
  Span span = {};
  std::vector<Name> names = {}; ///< Those that it may have been meant to declare.
  /// More of those, which are no words of it. They count only if nothing else declares them.
  std::vector<std::string> guesses = {};
  /// A declaration that is sound up to its `:=`, with an empty body.
  std::optional<Item> head = {};
  bool mayBeUse = false;
  /// The rest of the file has not been read, so anything may be declared there.
  bool hidesRest = false;
};

struct Specification {
  std::vector<Item> items = {};
  std::vector<Comment> comments = {}; ///< In source order.
  std::vector<DamagedItem> damaged = {};

  void append(Specification later);

  bool uses(Use::Feature feature) const;
};

Span spanOf(const Item& item);
/// Null unless it is a declaration.
const Name* nameOf(const Item& item);

/// Whether a definition with this title was copied from one that has parameters in braces.
inline bool isCopy(std::string_view title) {
  return title.ends_with('}');
}

/// The T-procedure of a `proc` or a `run`; null for any other item.
auto* procedureOf(auto& item) {
  auto* procedure = std::get_if<Procedure>(&item);
  auto* run = std::get_if<Run>(&item);
  return procedure != nullptr ? &procedure->body : (run != nullptr ? &run->body : nullptr);
}

/// Visits each step that is a T-formula.
void forEachFormula(auto& step, const auto& visit) {
  if (step.kind == Step::Kind::Formula)
    visit(step);
  for (auto& inner : step.steps)
    forEachFormula(inner, visit);
}

} // namespace plener::sigma
