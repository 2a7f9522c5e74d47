#include "lsp/protocol/inbox.h"

namespace plener::lsp {
namespace {

bool isNotification(const Message& message, std::string_view method) {
  return message.kind == Message::Kind::Notification && message.method == method;
}

bool isEdit(const Message& message) {
  return isNotification(message, "textDocument/didChange");
}

} // namespace

Inbox::Inbox(int descriptor) : reader_(&Inbox::read, this, descriptor) {}

void Inbox::read(int descriptor) {
  FrameReader frames(descriptor);
  while (const std::optional<Frame> frame = frames.next()) {
    Message message = readMessage(*frame);
    if (isNotification(message, "exit"))
      break;
    add(std::move(message));
  }
  const std::lock_guard lock(mutex_);
  hasEnded_ = true;
  isReady_ = true;
  arrived_.notify_one();
}

void Inbox::add(Message message) {
  const std::lock_guard lock(mutex_);
  if (isNotification(message, "$/cancelRequest")) {
    const Json& id = memberOf(message.params, {"id"});
    for (Waiting& each : waiting_)
      each.isCancelled = each.isCancelled || each.message.id == id;
    isCancelled_ = isCancelled_ || takenId_ == id;
    return;
  }
  edits_ += isEdit(message) ? 1 : 0;
  waiting_.push_back({std::move(message)});
  isReady_ = true;
  arrived_.notify_one();
}

std::optional<Message> Inbox::take() {
  std::unique_lock lock(mutex_);
  arrived_.wait(lock, [this] { return isReady(); });
  if (waiting_.empty())
    return std::nullopt;
  Waiting next = std::move(waiting_.front());
  waiting_.pop_front();
  edits_ -= isEdit(next.message) ? 1 : 0;
  isReady_ = hasEnded_ || !waiting_.empty();
  takenId_ = next.message.id;
  isCancelled_ = next.isCancelled;
  return std::move(next.message);
}

} // namespace plener::lsp
