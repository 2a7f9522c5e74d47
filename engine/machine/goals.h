#pragma once

#include "engine/machine/machine.h"

namespace plener {

/// The partial match of §4.4 and §5.3, against an assertion or against a theorem's pattern.
bool mayMatch(const Heap& heap, Value pattern, Value other, bool otherIsPattern);

/// The names of the theorems of a type whose patterns may match, in the order of definition.
/// `isPattern` is false for an assertion, in which nothing is a variable.
std::vector<Value> candidateTheorems(Runtime& runtime, Value type, Value calling, bool isPattern);

/// A call of theorems (§5.3): a view of its state, which is in the variables of some frame.
class Goal {
public:
  struct Candidate {
    Value name;
    Value pattern; ///< That the name has still to match; `[]` if none.
  };

  Goal(Runtime& runtime, Value* state) : runtime_(runtime), state_(state) {}

  /// `recommendation` is `()` if none is given.
  void begin(CallPattern& pattern, Frame frame, Value recommendation);
  /// Throws the error if it is no recommendation.
  void recommend(Value recommendation);

  /// Nothing once the recommendation is used up.
  std::optional<Candidate> next(Value theoremType);
  /// Takes the theorem that is about to be called off the possibility list.
  void take(Value name);
  /// Whether the failure that has come back to the goal goes on past it, as under TRY.
  bool passesFailureOn() const {
    return state_[goal::mode] == words::tryAll && !state_[goal::running].isNil();
  }
  void noteMismatch() { state_[goal::running] = Value::nil(); }

  Value possibilities() const { return state_[goal::possibilities]; }
  Value recommendation() const;

private:
  Runtime& runtime_;
  Value* state_;
};

} // namespace plener
