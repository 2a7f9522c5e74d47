#pragma once

#include "engine/code/events.h"
#include "engine/machine/frame.h"

#include <compare>

namespace plener::debug {

/// A time in a run. It is the same in each replay.
struct Moment {
  std::uint64_t event = 0;       ///< Counted from 1.
  std::uint64_t instruction = 0; ///< Since that event. Counted only while they are announced.

  bool operator==(const Moment&) const = default;
  auto operator<=>(const Moment& other) const {
    return event != other.event ? event <=> other.event : instruction <=> other.instruction;
  }
};

/// An event, as it happens.
struct Happening {
  Moment moment;
  Event event = Event::Form;
  Point point;
  /// Whether stepping by form stops here. Others are for breakpoints and the search tree.
  bool isStep = false;

  /// What events.def calls "it".
  Value subject() const { return point.frame[point.pc->a]; }
  bool resumes() const { return event == Event::Resumed || event == Event::Backtracked; }
  /// Whether stepping by instruction stops here.
  bool isInstruction() const {
    return (event < Event::Failing || event == Event::Instruction) && point.frame.unit().hasSteps;
  }
};

} // namespace plener::debug
