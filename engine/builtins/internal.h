#pragma once

#include "engine/code/instruction.h"
#include "lang/plener/builtins.h"

namespace plener {

class Heap;
struct Runtime;

/// For every SUBR that is not always compiled in line, and for the FSUBRs that need C++ once the
/// compiler has seen to their arguments. Null for the others.
Native nativeFor(BuiltinId id);

/// ELEM and REST.
Value elementOf(Heap& heap, Value index, Value list);
Value restOf(Heap& heap, Value count, Value list);

/// The rare cases of the instructions for pairs, vectors and records, which are mostly errors.
[[noreturn]] void throwNotRoundList(Value culprit);
[[noreturn]] void throwNotPair(Value culprit);
Value sizeOf(const Heap& heap, Value vector);
Value& placeOf(const Heap& heap, Value vector, Value index);
void storeInVector(const Heap& heap, Value vector, Value index, Value value);
Value& slotOf(const Runtime& runtime, Value record, Value type, Value index);

/// Admits a program that is about to run, and adds what it feeds. Gives its Files::DeckId.
std::uint32_t addDeck(Machine& machine, Program program, std::string path);

/// The name of the fork under each top-level expression, which no atom is equal to.
constexpr Value topLevelForkName = Value::empty(Bracket::Angle);

/// What compiled code calls for its own needs. Each comment gives the arguments and the value.
namespace natives {

/// name; checked to be an atom.
Value expectForkName(Machine& machine, Arguments arguments);
/// list, tail; `(!.list !.tail)`, which shares the tail.
Value prependAll(Machine& machine, Arguments arguments);
/// what #VALUES has left, value; the list of the values.
Value gathered(Machine& machine, Arguments arguments);
/// list; an equal L-list, in which nothing can change.
Value asAssertion(Machine& machine, Arguments arguments);
/// mode; `(q min max)`, with ALL as a very large integer.
Value findMode(Machine& machine, Arguments arguments);
/// list; a handle of that assertion, or `()`.
Value findAssertion(Machine& machine, Arguments arguments);
/// handle, name; that property of the assertion.
Value propertyOfFound(Machine& machine, Arguments arguments);
/// expression; whether it names a theorem.
Value isTheorem(Machine& machine, Arguments arguments);
/// nothing; an empty DistinctValues.
Value newSet(Machine& machine, Arguments arguments);
/// set, value.
Value addToSet(Machine& machine, Arguments arguments);
/// set, the value of a segment.
Value addEachToSet(Machine& machine, Arguments arguments);
/// set; the L-list of its values.
Value listOfSet(Machine& machine, Arguments arguments);
/// name; the deck of that source file.
Value openDeck(Machine& machine, Arguments arguments);
/// deck; the Location of its next expression, or `()`.
Value nextOfDeck(Machine& machine, Arguments arguments);
/// Location of a loaded expression that has failed.
Value warnOfFailure(Machine& machine, Arguments arguments);

} // namespace natives
} // namespace plener
