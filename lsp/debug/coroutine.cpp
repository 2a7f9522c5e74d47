#include "lsp/debug/coroutine.h"

#include "lang/source/large_stack.h"

#include <utility>

namespace plener::debug {

Coroutine::~Coroutine() {
  if (!thread_.joinable())
    return;
  {
    const std::lock_guard lock(mutex_);
    isAbandoned_ = isWorking_ = true;
  }
  turned_.notify_all();
  thread_.join();
}

void Coroutine::resume(std::chrono::milliseconds interval, const std::function<void()>& hurry) {
  std::unique_lock lock(mutex_);
  if (hasEnded_)
    return;
  isWorking_ = true;
  if (!thread_.joinable())
    thread_ = std::thread([this] { run(); });
  turned_.notify_all();
  while (!turned_.wait_for(lock, interval, [this] { return !isWorking_; }))
    hurry();
  if (thrown_)
    std::rethrow_exception(std::exchange(thrown_, nullptr));
}

void Coroutine::yield() {
  std::unique_lock lock(mutex_);
  if (!isAbandoned_) {
    isWorking_ = false;
    turned_.notify_all();
    turned_.wait(lock, [this] { return isWorking_; });
  }
  if (isAbandoned_)
    throw Abandoned{};
}

void Coroutine::run() {
  runOnLargeStack([this] {
    try {
      work_();
    } catch (...) {
      thrown_ = std::current_exception();
    }
    return 0;
  });
  const std::lock_guard lock(mutex_);
  hasEnded_ = true;
  isWorking_ = false;
  turned_.notify_all();
}

} // namespace plener::debug
