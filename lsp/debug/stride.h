#pragma once

#include "lsp/debug/run.h"

namespace plener::debug {

enum class Grain : std::uint8_t { Form, Instruction };

/// Says where a step forward ends. It compares the addresses of frames and walks none: a frame lies
/// above all those that are older than it and still of use.
class Stride {
public:
  enum class Kind : std::uint8_t { In, Over, Out };

  Stride(Kind kind, Grain grain, Run& run);
  /// It needs no stop to begin at.
  static Stride toAnyStep(const Machine& machine) { return Stride(machine); }

  /// It must be shown every event.
  bool endsAt(const Happening& now);

private:
  explicit Stride(const Machine& machine)
      : kind_(Kind::In), grain_(Grain::Form), machine_(&machine), olderForks_(0) {}

  void skipMatch(Point point);
  bool isOutside(Point point) const;
  bool goesOnWithForm(const Happening& now) const;

  Kind kind_;
  Grain grain_;
  const Machine* machine_;
  const Value* frame_ = nullptr;
  std::uint64_t unit_ = 0; ///< The serial of that frame's.
  /// The code of the form that is stepped over, without its first instruction.
  const Instruction* begin_ = nullptr;
  const Instruction* end_ = nullptr;
  /// Where that form is written, if it may have more code than this.
  Span splitForm_;
  /// Those that were there at the start, and still are.
  std::uint32_t olderForks_;
};

} // namespace plener::debug
