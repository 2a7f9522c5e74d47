#pragma once

#include <chrono>
#include <functional>

namespace plener::lisp {

/// How long a translation goes on running macros. A count of steps bounds neither a thousand calls
/// nor a loop around one costly built-in, so this is processor time.
class Patience {
public:
  /// For a program of that many bytes. `checkpoint` is as in FrontEndOptions, and shows that an
  /// editor is waiting.
  Patience(std::size_t bytes, std::function<void()> checkpoint);

  /// Cheap enough for an inner loop. Calls the checkpoint now and then. Once false, it stays so.
  bool lasts();

private:
  std::function<void()> checkpoint_;
  std::chrono::nanoseconds deadline_; ///< In this thread's processor time.
  std::chrono::steady_clock::time_point nextLook_ = {};
  bool isSpent_ = false;
};

} // namespace plener::lisp
