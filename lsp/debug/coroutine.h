#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace plener::debug {

/// Work that can be left in the middle, on a stack of its own. It has a thread for that, but the
/// two sides never run at once.
class Coroutine {
public:
  /// Thrown by `yield` to unwind work that will not be finished.
  struct Abandoned {};

  /// The work begins at the first `resume`.
  explicit Coroutine(std::function<void()> work) : work_(std::move(work)) {}
  Coroutine(Coroutine&&) = delete;
  ~Coroutine();

  /// Returns when the work yields or ends, and throws what it throws. Until then it calls `hurry`
  /// after each `interval`, while the work runs.
  void resume(std::chrono::milliseconds interval, const std::function<void()>& hurry);
  /// From within the work.
  void yield();

  bool hasEnded() const { return hasEnded_; }
  bool isAbandoned() const { return isAbandoned_; }

private:
  void run();

  std::function<void()> work_;
  std::mutex mutex_;
  std::condition_variable turned_;
  bool isWorking_ = false;
  bool hasEnded_ = false;
  bool isAbandoned_ = false;
  std::exception_ptr thrown_;
  std::thread thread_;
};

} // namespace plener::debug
