#pragma once

#include "lang/sigma/declarations.h"

/// A formula as a list of parts: terms have become atoms on new variables, and `and` and `exist`
/// have dissolved. It is what is scheduled, and what the translator's passes work on.
namespace plener::sigma {

/// An index into Body::variables.
using VariableId = std::uint32_t;

struct Operand {
  static constexpr VariableId none = UINT32_MAX;

  VariableId variable = none;
  Constant constant = {}; ///< If it is no variable.

  bool isVariable() const { return variable != none; }
  bool operator==(const Operand&) const = default;
};

struct Part {

  /// A conjunction.
  struct Group {
    std::vector<Part> parts = {};
    std::vector<VariableId> locals = {}; ///< Those that it quantifies.
    Span span = {};
  };

  enum class Kind : std::uint8_t {
    True,
    False,
    Builtin,
    Atom,   ///< Of a sort, a relation or a definition.
    Or,     ///< Of its groups.
    Not,    ///< Of its one group.
    ForAll, ///< Operands: the element, a local of its one group; then the list, unless `callee` is
            ///< a finite sort.
  };

  Kind kind = Kind::True;
  Span span = {};
  BuiltinId builtin = {};
  Name callee = {};
  std::vector<Operand> operands = {};
  std::vector<Group> groups = {};

  std::vector<VariableId> free = {}; ///< In rising order.
  bool callsDefinition = false;
  bool joinsPort = false;   ///< It is the equation of a two-name port.
  std::string reading = {}; ///< Of its operands, once it is scheduled.

  bool isLiteral() const { return groups.empty(); }
  bool is(BuiltinId id) const { return kind == Kind::Builtin && builtin == id; }
  bool equatesVariables() const {
    return is(BuiltinId::Equal) && operands[0].isVariable() && operands[1].isVariable();
  }
  /// Works out `free`, and whether one of its groups calls a definition.
  void summarise();
};

using Group = Part::Group;

struct Body {
  struct Variable {
    std::string name; ///< No two have the same.
    Span span = {};
    bool isWritten = false; ///< The user has named it.
  };

  std::vector<Variable> variables = {};
  std::vector<VariableId> places = {}; ///< The variables that it shares with its caller.
  Group group = {};
};

/// Its places are its free variables.
struct StepBody : Body {
  std::vector<Port> ports = {}; ///< For each place, with its one name.

  std::string reading() const;
};

/// Its places are its columns, then its other search variables.
struct QueryBody : Body {
  std::size_t columns = 0;
  std::vector<Name> searchSorts = {}; ///< For each place; absent unless it is a search variable.

  std::string reading() const;
};

/// Thrown for a formula of more parts than any sensible one has: an `if` has its condition twice,
/// so conditions within conditions multiply.
struct TooManyParts {
  Span span;
};

// These take a specification that has been checked.
Body partsOf(const Predicate& predicate, const Declarations& declarations);
StepBody partsOf(const Step& formula, const Declarations& declarations);
QueryBody partsOf(const Query& query, const Declarations& declarations);

} // namespace plener::sigma
