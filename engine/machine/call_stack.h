#pragma once

#include "engine/values/region.h"
#include "engine/values/value.h"

namespace plener {

/// The memory of frames. It has no top of its own: a new frame goes above both its caller and
/// whatever the forks protect.
///
/// The collector reads every word up to that top, dead registers included. That is safe because
/// each word below `limit` is at all times either zero or a value that the collector has kept true.
class CallStack {
public:
  explicit CallStack(Budget& budget);

  Value* base() const { return reinterpret_cast<Value*>(region_.begin()); }
  Value* limit() const { return limit_; }

  /// Of any address in the host: whether a frame could ever lie there.
  bool holds(const Value* word) const {
    const auto* byte = reinterpret_cast<const std::byte*>(word);
    return std::less_equal<>()(region_.begin(), byte) && std::less<>()(byte, region_.end());
  }

  /// Moves the limit beyond `end`, or throws the out-of-memory error.
  void growTo(const Value* end);
  /// After a collection. A revived frame may reach `largestFrame` words beyond `top`.
  std::size_t trim(Value* top, std::size_t largestFrame);

private:
  Budget& budget_;
  Region region_;
  Value* limit_;
};

} // namespace plener
