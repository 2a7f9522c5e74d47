#pragma once

#include "engine/machine/machine.h"

namespace plener {

/// A T-pattern, and the frame whose variables it means.
struct BoundTerm {
  const Term& term;
  Frame frame;
};

/// §5.4. On a mismatch, what has been done so far is left to be undone.
bool matchPatterns(Machine& machine, BoundTerm calling, BoundTerm theorem);

/// The expression that a term now stands for; a Link if part of it is not known.
Value knownValue(Machine& machine, BoundTerm bound);

/// The pattern as written, but with values for the variables and constants that have them.
Value instantiate(Machine& machine, BoundTerm bound);

/// What the keys of a search now say.
Query queryOf(Machine& machine, const CallPattern& keys, Frame frame);

/// The pattern of the call that made a theorem's frame.
inline const CallPattern& callOf(Frame theorem) {
  return *theorem.returnTo()[-1].pattern;
}

} // namespace plener
