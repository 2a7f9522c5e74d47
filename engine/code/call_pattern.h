#pragma once

#include "engine/code/instruction.h"
#include "engine/values/symbols.h"

#include <vector>

namespace plener {

/// Where compiled code finds a variable.
struct Variable {
  Register slot = noRegister;
  /// For a variable of some caller: its name. The slot then caches its address.
  SymbolId outer = noSymbol;

  bool isLocal() const { return outer == noSymbol; }
};

/// An element of a T-pattern (§5.2), with its variables resolved.
struct Term {
  enum class Kind : std::uint8_t {
    Plain,    ///< `value`, which has no variables in it.
    Constant, ///< `:C`
    Dot,      ///< `.X`
    Star,     ///< `*X`
    List,
    Computed, ///< A plain expression, in the temporary `variable.slot`.
    Opaque,   ///< In a search: an element that tells the index nothing.
  };

  Kind kind = Kind::Opaque;
  Value value = {}; ///< As written.
  Variable variable = {};
  std::vector<Term> items = {};
};

/// The pattern of a theorem, of a call of theorems, or of a search.
struct CallPattern {
  Term term;
  /// In a search: segments follow the elements in `term`.
  bool openEnded = false;
  /// In a call: CONSEQ, ANTEC or ERASING; `()` for APPLY.
  Value theoremType = Value::nil();

  /// The possibility list depends only on how the pattern is written, and on the theorems.
  Value possibilities = Value::nil();
  std::uint64_t theoremsVersion = 0;
};

/// The state of a call of theorems (§5.3), as offsets from its first variable slot. It is kept in
/// variables because a failure must not take it back.
namespace goal {
constexpr int mode = 0;          ///< USE, USE1 or TRY.
constexpr int elements = 1;      ///< What is left of the recommendation.
constexpr int possibilities = 2; ///< The names not yet called.
constexpr int position = 3;      ///< How many of them the first element has been tried on.
constexpr int running = 4;       ///< True unless the last theorem was rejected or has ended.
constexpr int size = 5;
} // namespace goal

} // namespace plener
