#pragma once

#include "engine/code/instruction.h"
#include "lang/plener/builtins.h"

namespace plener {

class Heap;

/// For every SUBR that is not always compiled in line, and for the FSUBRs that need C++ once the
/// compiler has seen to their arguments. Null for the others.
Native nativeFor(BuiltinId id);

/// ELEM and REST.
Value elementOf(Heap& heap, Value index, Value list);
Value restOf(Heap& heap, Value count, Value list);

/// Admits a program that is about to run. Gives its Files::DeckId.
std::uint32_t addDeck(Machine& machine, Program program, std::string path);

/// The name of the fork under each top-level expression, which no atom is equal to.
constexpr Value topLevelForkName = Value::empty(Bracket::Angle);

/// What compiled code calls for its own needs. Each comment gives the arguments and the value.
namespace natives {

/// name; checked to be an atom.
Value expectForkName(Machine& machine, Arguments arguments);
/// mode; `(q min max)`, with ALL as a very large integer.
Value findMode(Machine& machine, Arguments arguments);
/// list; a handle of that assertion, or `()`.
Value findAssertion(Machine& machine, Arguments arguments);
/// handle, name; that property of the assertion.
Value propertyOfFound(Machine& machine, Arguments arguments);
/// expression; whether it names a theorem.
Value isTheorem(Machine& machine, Arguments arguments);
/// name; the deck of that source file.
Value openDeck(Machine& machine, Arguments arguments);
/// deck; the Location of its next expression, or `()`.
Value nextOfDeck(Machine& machine, Arguments arguments);
/// Location of a loaded expression that has failed.
Value warnOfFailure(Machine& machine, Arguments arguments);

} // namespace natives
} // namespace plener
