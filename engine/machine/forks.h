#pragma once

#include "engine/machine/frame.h"
#include "engine/machine/undo_log.h"

namespace plener {

/// The F-points of §3.1, oldest first, and what it takes to revive the frames under them.
///
/// A fork protects its frame and all below from being overwritten by new calls. Their temporaries
/// go on changing, so they are saved: the fork's own frame's at once, and each caller's when the
/// run comes back to it. A call that leaves no fork saves nothing.
class Forks {
public:
  struct Fork {
    Point resume;
    Value name;
    UndoLog::Height undoHeight;
    // As they were before this fork:
    Value* savedTop;
    Value* protectedTop;
    Value* barrier;
  };

  Forks(Budget& budget, UndoLog& log) : log_(log), forks_(budget), saved_(budget) {}

  std::uint32_t count() const { return count_; }
  std::span<Fork> all() const { return forks_.items(); }
  std::span<Value> savedWords() const { return saved_.items(); }
  /// New frames start no lower than this.
  Value* protectedTop() const { return protectedTop_; }
  bool protects(Frame frame) const { return frame.header() < protectedTop_; }

  void push(Point resume, Register temporariesEnd, Value name) {
    forks_.push({resume, name, log_.height(), saved_.top(), protectedTop_, log_.barrier()});
    ++count_;
    protectedTop_ = std::max(protectedTop_, resume.frame.header() + firstTemporary);
    log_.raiseBarrier(resume.frame.header());
    save(resume.frame, temporariesEnd);
  }

  void save(Frame frame, Register temporariesEnd) {
    const int count = temporariesEnd - firstTemporary;
    Value* record = saved_.extend(count + 2);
    copyFew(&frame[firstTemporary], count, record);
    record[count] = Value::small(count);
    record[count + 1] = Value::pointer(frame.header());
  }

  /// Takes the run back to the latest fork, which it removes.
  Point resume() {
    const Fork& fork = forks_.back();
    log_.undoTo(fork.undoHeight);
    for (const Value* top = saved_.top(); top != fork.savedTop;) {
      const auto count = static_cast<int>(top[-2].asSmall());
      const Frame frame(top[-1].asPointer<Value>());
      top -= count + 2;
      copyFew(top, count, &frame[firstTemporary]);
    }
    removeFrom(count_ - 1);
    return fork.resume;
  }

  /// Removes all but the oldest `count`, and undoes nothing.
  void cutTo(std::uint32_t count) {
    if (count < count_)
      removeFrom(count);
  }

  /// The same, just before a failure: what was saved since then is still needed to revive frames.
  void abandonTo(std::uint32_t count) {
    Value* savedTop = saved_.top();
    cutTo(count);
    saved_.truncate(savedTop);
  }

  std::size_t trim() { return forks_.trim() + saved_.trim(); }

private:
  void removeFrom(std::uint32_t number) {
    Fork& fork = forks_.base()[number];
    saved_.truncate(fork.savedTop);
    protectedTop_ = fork.protectedTop;
    log_.setBarrier(fork.barrier);
    forks_.truncate(&fork);
    count_ = number;
  }

  UndoLog& log_;
  RegionStack<Fork> forks_;
  /// Records of temporaries, each followed by their count and their frame.
  RegionStack<Value> saved_;
  std::uint32_t count_ = 0;
  Value* protectedTop_ = nullptr;
};

} // namespace plener
