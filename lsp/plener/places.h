#pragma once

#include "lsp/plener/model.h"

#include <llvm/ADT/STLFunctionalExtras.h>

/// What an expression is for, told from the lists around it. Unlike the checker's walk, this goes
/// straight to one place, and makes sense of calls that are half written.
namespace plener::lsp::plan {

enum class Role : std::uint8_t {
  Form,
  Pattern,
  Data,

  // Names. Anything but an identifier in such a place is a form that computes one.
  Callee,
  GivenName, ///< As DEFINE and CSET take it.
  GlobalName,
  TheoremName,
  ReadName, ///< Of a variable, as HASVAL takes it.
  AssignedName,
  LabelName,
  FileName,
  Keyword,
  Statement, ///< Of a block: an identifier there is a label.

  Variable,  ///< Its declaration, perhaps with a value.
  Parameter, ///< Its declaration, or a list of them.

  // Lists with a syntax of their own.
  Variables,
  Forms,    ///< A clause of COND, or the list of FORM.
  Patterns, ///< A clause of WHEN.
  Procedure,
  Option, ///< WITH, TEST, ELSE or a recommendation.
};

/// Whether it is within data, which the program may run.
enum class Quoting : std::uint8_t {
  None,
  ByCallee, ///< As the argument for a starred parameter, it is run during that call if at all.
  Loose,    ///< It may be run anywhere.
};

struct Place {
  const Node* node;
  Role role = Role::Form;
  std::size_t step = 0;
  bool inBody = false;
  Quoting quoting = Quoting::None;
  bool inRecommendation = false;  ///< Its patterns are matched against the names of theorems.
  const Builtin* owner = nullptr; ///< What the nearest call around it calls.
  /// What it calls, if it is a call and that is known.
  const Builtin* builtin = nullptr;
  const Giving* callee = nullptr;

  bool isCall() const {
    return (role == Role::Form || role == Role::Pattern) && check::isCall(*node);
  }
  bool calls(BuiltinId id) const { return builtin != nullptr && builtin->id == id; }
  bool isOwnedBy(BuiltinId id) const { return owner != nullptr && owner->id == id; }
  bool isQuoted() const { return quoting != Quoting::None; }
  /// Whether an identifier here just stands for itself.
  bool holdsWord() const {
    return role == Role::Form || role == Role::Pattern || role == Role::Data;
  }
  bool isDeclaration() const {
    return role == Role::Variable || role == Role::Parameter || role == Role::Statement;
  }
};

/// From a top-level expression inwards.
using Path = std::vector<Place>;

constexpr std::array<std::string_view, 7> optionWords{"USE",  "USE1", "TRY", "FILTER",
                                                      "WITH", "TEST", "ELSE"};

bool isRecommendation(const Node& option);

Place placeOfStep(const Model& model, std::size_t step);
/// The role of whatever stands, or may be put, at that index.
Role roleWithin(const Place& list, std::size_t index);
Place placeWithin(const Model& model, const Place& list, std::size_t index);

/// Visits a place, and then all within it, in source order.
void forEachPlace(const Model& model, const Place& place,
                  llvm::function_ref<void(const Place&)> visit);

/// The expressions of the analysed file around a cursor, down to the atom or bracket that it is on.
Path pathTo(const Model& model, Offset offset);

/// Whether a list lacks its closer, and so may be meant to go on.
bool isUnclosed(const Node& list);

/// Whether it is a pattern all of whose parts have matched, in order, when it has.
bool matchesAllParts(const Place& pattern);

/// The type that a Role::Procedure starts with.
std::optional<DefinitionType> typeOf(const Node& procedure);
bool isTheorem(const Place& place);

/// The variables, parameters and labels that are in force within a list.
std::vector<Place> declaredBy(const Model& model, const Place& list);

} // namespace plener::lsp::plan
