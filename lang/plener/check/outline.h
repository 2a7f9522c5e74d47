#pragma once

#include "lang/plener/check/definition.h"
#include "lang/plener/check/reporter.h"
#include "lang/plener/check/script.h"

#include <unordered_map>

namespace plener::check {

/// A position in one of the outline's vectors.
using Index = std::uint32_t;
constexpr Index none = UINT32_MAX;

/// The things that are found by dynamic scope, each with its own names. A block has no name: RETURN
/// takes the nearest.
enum class Space : std::uint8_t { Variable, Label, Block };

struct ScopedName {
  Space space;
  std::string_view text;

  bool operator==(const ScopedName&) const = default;
  struct Hash {
    std::size_t operator()(const ScopedName& name) const {
      return std::hash<std::string_view>()(name.text) + static_cast<std::size_t>(name.space);
    }
  };
};
template <typename Value>
using ScopedNameMap = std::unordered_map<ScopedName, Value, ScopedName::Hash>;

/// A step, a body, or a block or loop within one.
struct Scope {
  Index parent = none;
  Index root = none;               ///< The scope of the whole step or body.
  const Node* procedure = nullptr; ///< The name, in the root of a body.
  bool isTheorem = false;          ///< In the root of a body.
  bool evaluates = false;          ///< It, or a scope within it, runs data as code.
  std::vector<Index> declarations = {};
};

struct Declaration {
  enum class Kind : std::uint8_t { Unset, Initialised, Parameter };

  ScopedName name;
  const Node* node;
  Kind kind = Kind::Initialised;
  Index scope = none;
  Setting setting = {};
};

/// Uses are recorded in the order in which they run, loops aside.
struct Use {
  enum class Kind : std::uint8_t {
    Read,      ///< Needs a value.
    Inspect,   ///< Needs only the declaration: HASVAL, GO, RETURN.
    Match,     ///< `.X` in a pattern, which assigns X if it has no value.
    Overwrite, ///< `*X` in a pattern.
    Assign,
  };

  ScopedName name;
  const Node* node;
  Kind kind;
  Index scope = none;
  Setting setting = {};
  Index declaration = none; ///< If that is in the same step or body.
  Index loop = none;        ///< The outermost one that repeats the use but not the declaration.
  bool inTheoremPattern = false;
  bool permanent = false; ///< No failure undoes it, so one can carry a value back to earlier uses.

  bool mayAssign() const { return kind >= Kind::Match; }
};

/// `:C`, or a theorem's name in a recommendation or in APPLY.
struct GlobalUse {
  const Node* node;
  Moment moment;
  Setting setting;
};

struct Goal {
  const Node* pattern; ///< An L-list.
  bool searches;       ///< An assertion can meet it.
  std::optional<DefinitionType> theorems;
  Setting setting;
};

/// What the walk learns about a program, for the passes that follow it.
struct Outline {
  std::vector<Scope> scopes;
  std::vector<Declaration> declarations;
  std::vector<Use> uses;
  std::vector<Index> loopEnds; ///< For each loop, the first use that follows it.

  /// The scopes that call each defined procedure by name.
  std::unordered_map<std::string_view, std::vector<Index>> callers;
  std::vector<Index> theoremCallers;
  std::vector<Index> closureCallers;
  std::vector<Index> evaluators; ///< The scopes that run data as code, or call a computed name.

  /// The names of the identifiers and references that the program holds as data.
  std::unordered_set<std::string_view> mentioned;
  bool computesVariables = false; ///< As `[SET .X 1]` does.
  bool computesConstants = false;
  std::unordered_set<std::string_view> closures; ///< The functions that a #CLOSURE names.
  bool computesClosures = false;

  std::vector<GlobalUse> constants;
  std::vector<GlobalUse> theoremNames;
  std::vector<Definition> theorems;
  std::vector<const Node*> assertions; ///< The forms that give them.
  std::vector<Goal> goals;

  /// Whether data that may be run as code has this name in it.
  bool mayEvaluate(std::string_view name) const {
    return !evaluators.empty() && mentioned.contains(name);
  }
};

/// Records scopes, and ties each use to its declaration where the text alone shows it.
class ScopeRecorder {
public:
  explicit ScopeRecorder(Outline& outline) : outline_(outline) {}

  Index current() const { return open_.back(); }

  /// Opens the scope of a step, or of a procedure's body.
  void openRoot(const Definition* definition);
  void open();
  void close();

  void openLoop();
  void closeLoop();

  void declare(Declaration declaration);
  void use(Use use);
  /// Notes that the current scope runs data as code.
  void evaluate();

private:
  struct Visible {
    Index declaration;
    std::size_t loopDepth;
  };

  Outline& outline_;
  std::vector<Index> open_;
  std::vector<Index> loops_;
  ScopedNameMap<std::vector<Visible>> visible_;
};

} // namespace plener::check
