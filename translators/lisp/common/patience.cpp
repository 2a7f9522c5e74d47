#include "translators/lisp/common/patience.h"

#include <ctime>

namespace plener::lisp {
namespace {

using namespace std::chrono_literals;

/// An editor cannot wait long. A command can, and what it writes should not depend on the machine.
constexpr std::chrono::nanoseconds editorAllowance = 2s;
constexpr std::chrono::nanoseconds commandAllowance = 30s;
/// Many times what translation takes, so that mere size never uses up the time.
constexpr std::chrono::nanoseconds allowanceForByte = 5us;

std::chrono::nanoseconds processorTime() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

} // namespace

Patience::Patience(std::size_t bytes, std::function<void()> checkpoint)
    : checkpoint_(std::move(checkpoint)),
      deadline_(processorTime() + (checkpoint_ ? editorAllowance : commandAllowance) +
                allowanceForByte * static_cast<std::int64_t>(bytes)) {}

bool Patience::lasts() {
  // Processor time takes a system call to read.
  if (const auto now = std::chrono::steady_clock::now(); now >= nextLook_) {
    nextLook_ = now + 1ms;
    isSpent_ = processorTime() > deadline_;
    if (checkpoint_)
      checkpoint_();
  }
  return !isSpent_;
}

} // namespace plener::lisp
