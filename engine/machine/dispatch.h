#pragma once

#include "engine/code/instruction.h"

#include <array>
#include <utility>

namespace plener {

/// Where the interpreter goes for each opcode. Each machine has its own table, so that a debugger
/// or the BESM-6's store can see every instruction at no cost to a plain run.
class Dispatch {
public:
  using Table = std::array<void*, opCount>;

  void* operator[](Op op) const { return table_[static_cast<std::size_t>(op)]; }

  /// The addresses are labels, which only the interpreter can name.
  void learn(const Table& handlers, void* announcer) {
    if (handlers_ == nullptr) {
      handlers_ = &handlers;
      announcer_ = announcer;
      fill();
    }
  }

  bool announces() const { return announces_; }
  /// Whether the watcher gets Event::Instruction before each one but Watch, which speaks for
  /// itself.
  void setAnnouncing(bool announces) {
    if (std::exchange(announces_, announces) != announces && handlers_ != nullptr)
      fill();
  }
  /// Has every instruction go by way of the announcer. It must come before the first run.
  void divertAll() { divertsAll_ = true; }

private:
  void fill() {
    constexpr auto watch = static_cast<std::size_t>(Op::Watch);
    for (std::size_t op = 0; op < opCount; ++op)
      table_[op] = divertsAll_ || (announces_ && op != watch) ? announcer_ : (*handlers_)[op];
  }

  Table table_ = {};
  const Table* handlers_ = nullptr;
  void* announcer_ = nullptr;
  bool announces_ = false;
  bool divertsAll_ = false;
};

} // namespace plener
