#pragma once

#include "lang/plener/check/checker.h"

#include <unordered_set>

namespace plener::check {

/// One top-level expression.
struct Step {
  /// Whether READ takes the expression from CARDS before it can be run (§1.15).
  enum class Reading : std::uint8_t { Never, Perhaps, Surely };

  const Node* form;
  bool loaded = false;      ///< From a file that LOAD reads.
  bool damaged = false;     ///< It has a syntax error, so its tree is a guess.
  bool runsOnce = true;     ///< False if its LOAD may be skipped or repeated.
  bool loadsUnseen = false; ///< It has a LOAD whose file cannot be had.
  Reading reading = Reading::Never;
};

/// When a piece of code runs.
struct Moment {
  std::size_t step = 0;
  bool orLater = false; ///< A body runs whenever it is called.
};

/// A step from which on the program may have definitions that the checker cannot see.
struct Opening {
  std::size_t step;
  Note reason;

  bool precedes(Moment moment) const { return moment.orLater || step <= moment.step; }
};

/// The top-level expressions of a program and of the files it loads, in the order they run.
struct Script {
  std::vector<Step> steps;
  /// The names, as written after LOAD, of files that cannot be had.
  std::unordered_set<const Node*> unloadable = {};

  // The rest, and Step::reading, is filled in by traceEffects.
  std::optional<Opening> unseenCode = {}; ///< From a file, or from a translator.
  std::optional<Opening> computedDefinition = {};
  Note reader = {}; ///< Points at the first step that may take expressions from CARDS.
  /// It has READ, LTA or #NAME, and so identifiers that are written nowhere.
  bool makesNames = false;
  /// The identifiers that stand anywhere but at the head of a call.
  std::unordered_set<std::string_view> operands = {};

  /// Whether any code is run that the checker cannot see.
  bool isOpen() const { return unseenCode || computedDefinition; }
  /// Why `name` may, at that moment, have a definition that the checker cannot see; else null.
  const Note* doubtAbout(std::string_view name, bool isBuiltin, Moment moment) const;
};

/// Puts the steps of each loaded file, once, before the step that loads it.
Script arrangeScript(const Program& program, const CheckOptions& options);

} // namespace plener::check
