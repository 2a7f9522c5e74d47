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

struct Place {
  const Node* node;
  Role role = Role::Form;
  std::size_t step = 0;
  bool inBody = false;
  bool isQuoted = false; ///< It is data, which the program may run.
  /// What it calls, if it is a call and that is known.
  const Builtin* builtin = nullptr;
  const Giving* callee = nullptr;

  bool isCall() const {
    return (role == Role::Form || role == Role::Pattern) && check::isCall(*node);
  }
  bool calls(BuiltinId id) const { return builtin != nullptr && builtin->id == id; }
};

/// From a top-level expression inwards.
using Path = std::vector<Place>;

/// The first few start a recommendation.
constexpr std::size_t recommendationWords = 4;
constexpr std::array<std::string_view, 7> optionWords{"USE",  "USE1", "TRY", "FILTER",
                                                      "WITH", "TEST", "ELSE"};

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

/// The type that a Role::Procedure starts with.
std::optional<DefinitionType> typeOf(const Node& procedure);
bool isTheorem(const Place& place);

/// The variables, parameters and labels that are in force within a list.
std::vector<Place> declaredBy(const Model& model, const Place& list);

} // namespace plener::lsp::plan
