#pragma once

#include "engine/machine/frame.h"

namespace plener {

class Machine;

/// Copies of the frames that wait for the answers of tabled calls, oldest first.
///
/// A continuation runs from a tabled call out to the body of the tabled procedure that it lies in.
/// That body sees no variable of its callers and never returns, so the frames can be put anywhere.
/// They have no forks or undo records, so nothing in them may still want to go back to one.
class Continuations {
public:
  /// Where one lies among the words.
  struct Extent {
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  /// Whom the outermost frame is to have as its caller.
  struct Caller {
    const Instruction* returnTo;
    Frame frame;
  };
  struct Restored {
    Frame outermost;
    Frame innermost;
  };

  explicit Continuations(Machine& machine);

  /// Whether the running call lies in an #ALL within `body`, and so does not wait. If not, throws
  /// the error unless it can.
  bool isWithinAll(Frame body) const;
  /// Throws the error if one of the forks from that number on has a name, which would be lost.
  void expectNoNamedFork(std::uint32_t first) const;

  /// From the running frame, whose temporaries end at `temporariesEnd`, out to `body`.
  Extent capture(Register temporariesEnd, Frame body);
  /// Above the running frame.
  Restored restore(Extent extent, Caller caller);

  std::size_t size() const { return words_.size(); }
  void truncate(std::size_t size) { words_.truncate(&words_[size]); }
  std::span<Value> words() const { return words_.items(); }
  /// After a collection: gives the bytes in use.
  std::size_t trim() { return words_.trim(); }

private:
  void captureFrame(Frame frame, SiteId site, Register temporariesEnd);

  Machine& machine_;
  /// For each frame, innermost first: its variables, its temporaries, and a trailer.
  RegionStack<Value> words_;
};

} // namespace plener
