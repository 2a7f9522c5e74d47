#pragma once

#include "engine/values/literals.h"

#include <optional>

namespace plener {

/// An entry of a variable list (§1.9).
struct Declaration {
  SymbolId name;
  Value initial;
};

/// Nothing if `list` is not a variable list.
std::optional<std::vector<Declaration>> parseDeclarations(const Heap& heap, Value list);

/// The first part of `pattern` that a T-pattern (§5.2) may not have, if there is one.
std::optional<Value> findNonTerm(const Heap& heap, Value pattern);

/// The variables that a T-pattern names, each once.
std::vector<SymbolId> variablesOfPattern(const Heap& heap, Value pattern);

constexpr bool isTheoremType(Value word) {
  return word == words::conseq || word == words::antec || word == words::erasing;
}

/// A defined function, matcher or theorem.
struct Procedure {
  enum class Kind : std::uint8_t { Function, Matcher, Theorem };
  struct Parameter {
    SymbolId name;
    bool starred;
  };

  /// Throws the error if the definition is malformed.
  static Procedure parse(const Heap& heap, Value definition);

  /// Whether calls of the two compile alike.
  bool isCalledLike(const Procedure& other) const;
  std::int32_t signature() const;
  bool evaluatesEachArgument() const;

  Kind kind = Kind::Function;
  Value definition;
  std::vector<Parameter> parameters = {};
  bool collects = false; ///< Its one parameter takes the list of all the arguments.
  bool attached = false; ///< It has no definition: its calls go to the closure of its Global.
  std::optional<std::uint32_t> directory = {}; ///< Of its tables, if it is tabled.
};

} // namespace plener
