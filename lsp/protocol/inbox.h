#pragma once

#include "lsp/protocol/message.h"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace plener::lsp {

/// Reads messages on a thread of its own, so that the work on one can learn of those behind it.
/// It takes care of `$/cancelRequest`, and reads nothing after `exit`.
class Inbox {
public:
  explicit Inbox(int descriptor);
  Inbox(Inbox&&) = delete;
  /// Call it once `take` has given nothing.
  ~Inbox() { reader_.join(); }

  /// Waits for the next message; none after the last.
  std::optional<Message> take();

  /// Whether the request that was last taken has been cancelled.
  bool isCancelled() const { return isCancelled_; }
  /// Whether `take` would return at once.
  bool isReady() const { return isReady_; }
  bool holdsEdit() const { return edits_ > 0; }

private:
  struct Waiting {
    Message message;
    bool isCancelled = false;
  };

  void read(int descriptor);
  void add(Message message);

  std::mutex mutex_;
  std::condition_variable arrived_;
  std::deque<Waiting> waiting_;
  bool hasEnded_ = false;
  Json takenId_;
  std::atomic<bool> isCancelled_ = false;
  std::atomic<bool> isReady_ = false;
  std::atomic<std::size_t> edits_ = 0;
  std::thread reader_;
};

} // namespace plener::lsp
