#pragma once

#include "engine/machine/machine.h"

namespace plener::debug {

/// What a failure would find at a fork.
struct OpenFork {
  enum class Kind : std::uint8_t {
    Elements,   ///< Of AMONG.
    Forms,      ///< Of ALT and FP, or the clauses of IF.
    Assertions, ///< Those that may match.
    Theorems,   ///< Their names.
    Answers,    ///< Of a table.
    Ending,     ///< No alternative: the form ends, as GATE and FIND do.
  };

  Kind kind;
  Point made;
  Value name; ///< Given by FP; otherwise `()`.
  std::vector<Expression> left = {};
};

/// The fork under each top-level expression is the machine's, and none of the program's.
bool isProgramsOwn(const Forks::Fork& fork);

/// Counted from the oldest.
OpenFork openFork(Machine& machine, std::uint32_t number);

/// The one that the run has just come back to, which has been taken off but not yet used.
OpenFork resumedFork(Machine& machine);

/// The instruction that made a fork which resumes at this point.
Point originOfFork(Point resume);

} // namespace plener::debug
