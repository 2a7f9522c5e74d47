#pragma once

#include "engine/machine/machine.h"

namespace plener::debug {

/// Thrown in place of a change that could not be taken back.
struct WouldChangeRun {
  std::string cause; ///< The built-in that would make it.
};

/// Evaluates a form among the variables at `seen`, and leaves nothing behind but garbage: what it
/// assigns is undone, and anything more lasting is refused. Throws WouldChangeRun for that, and for
/// an error what Machine::evaluate throws.
Value tryForm(Machine& machine, Value form, Point seen, const Machine::Inspector& inspect,
              bool& undidChanges);

/// The same with its effects, which are as permanent as a top-level expression's. Each ends with an
/// error after a fixed amount of work, so that it ends alike if it is done again.
Value doForm(Machine& machine, Value form, Point seen, const Machine::Inspector& inspect);

} // namespace plener::debug
