#pragma once

#include "engine/machine/machine.h"

/// Everything in this folder reads a stopped machine for a debugger, and leaves it as it was. What
/// it gives is good until the machine next runs.
namespace plener::debug {

/// A running procedure or top-level expression that is written in the user's text. What EVAL or a
/// stand-in does for it is part of it.
struct Activation {
  Point point; ///< In its innermost frame.
  Frame frame; ///< Its own.
  Span place;

  /// noSymbol for a top-level expression.
  SymbolId procedure() const { return frame.unit().procedure; }
};

/// Innermost first, and no more than `most`.
std::vector<Activation> activationsAt(const Runtime& runtime, Point point,
                                      std::size_t most = SIZE_MAX);

/// A variable or a constant.
struct Binding {
  SymbolId name;
  const Value* slot;
};

/// Those that it has declared, in that order, and then those of its callers that it uses. One that
/// another hides is left out.
std::vector<Binding> variablesOf(const Runtime& runtime, const Activation& activation);

/// In the order in which their names were first used.
std::vector<Binding> allConstants(const Runtime& runtime);

/// Whether the frame is that of an expression that the program, or a LOAD, has come to.
bool isTopLevel(Frame frame);

} // namespace plener::debug
