#pragma once

#include "engine/debug/open_forks.h"
#include "engine/debug/undo_records.h"
#include "lsp/debug/run.h"

namespace plener::debug {

/// Puts the things of a stopped run into words, in the notation of one place.
class Speaker {
public:
  static constexpr std::size_t brief = 60;

  Speaker(Run& run, Span place)
      : run_(run), machine_(run.machine()), notation_(run.debuggee().notationAt(place)) {}

  const Notation& notation() const { return notation_; }
  Span placeOf(Point point) const { return writtenPlace(machine_.runtime.literals, point); }

  std::string value(Value value, std::size_t mostBytes = brief) const {
    return notation_.show(machine_, value, mostBytes);
  }
  /// The name of the form at a point, or else its text.
  std::string form(Point point) const;
  std::string procedure(const Activation& activation) const;
  /// One of those that a fork has left; nothing if the user does not know of it.
  std::optional<std::string> alternative(const OpenFork& fork, Expression left) const;
  /// All of them, as far as they fit on a line.
  std::string alternatives(const OpenFork& fork) const;
  /// What the change was made to, such as "X"; nothing if the user does not know of that.
  std::optional<std::string> subject(const Change& change) const;

private:
  Run& run_;
  Machine& machine_;
  const Notation& notation_;
};

} // namespace plener::debug
