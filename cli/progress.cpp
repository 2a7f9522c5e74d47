#include "cli/progress.h"

#include "engine/engine.h"

#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace plener::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto firstDelay = 1000ms;
constexpr auto period = 250ms;

constexpr std::string_view clearToEnd = "\x1B[K";

/// Past the standard streams, which would erase it.
void show(std::string_view text) {
  std::fputs(std::string("\r").append(text).append(clearToEnd).c_str(), stderr);
}

/// A pipe may lead there too.
bool mayReachTerminal(int descriptor) {
  struct stat status {};
  return isatty(descriptor) != 0 || (fstat(descriptor, &status) == 0 &&
                                     (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode)));
}

/// The terminal is then the shell's, or another job's.
bool isInBackground() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

/// A line that wraps cannot be erased, so room is left for the cursor and the echo of Ctrl-C.
std::size_t usableColumns() {
  constexpr std::size_t reserved = 3;
  winsize size{};
  const bool isKnown = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return std::max<std::size_t>(isKnown ? size.ws_col : 80, reserved) - reserved;
}

/// "1,234,567".
std::string grouped(std::uint64_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3)
    digits.insert(end - 3, 1, ',');
  return digits;
}

/// As many whole figures as fit.
std::string describe(std::chrono::duration<double> elapsed, const Statistics& statistics,
                     std::size_t columns) {
  std::string line;
  for (const std::string& figure :
       {grouped(static_cast<std::uint64_t>(elapsed.count())) + " s",
        "facts " + grouped(statistics.assertions), "calls tabled " + grouped(statistics.tables),
        "answers " + grouped(statistics.answers), grouped(statistics.peakBytes >> 20) + " MiB"}) {
    const std::string part = (line.empty() ? "" : " | ") + figure;
    if (line.size() + part.size() > columns)
      break;
    line += part;
  }
  return line;
}

void keepAsking(const std::stop_token& stop, const std::function<void()>& ask) {
  // Ctrl-C must reach the working thread, to break off a read that it is blocked in.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);

  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any sleeper;
  const auto isStopped = [&] { return stop.stop_requested(); };
  for (auto delay = firstDelay; !sleeper.wait_for(lock, stop, delay, isStopped); delay = period)
    ask();
}

} // namespace

/// Stands between a standard stream and its buffer, to see all that is written.
class Progress::Tap : public std::streambuf {
public:
  Tap(std::ostream& stream, Progress& progress)
      : stream_(stream), buffer_(*stream.rdbuf()), progress_(progress) {
    connect(*this);
  }
  ~Tap() override { connect(buffer_); }

  /// Whether its last line is whole, and went out before the previous call. That gives a program
  /// at the far end of a pipe the time to show it.
  bool hasSettled() {
    stream_.flush();
    return !std::exchange(hasWritten_, false) && isAtLineStart_;
  }

private:
  /// A write that has failed must stay failed, and `rdbuf` forgets it.
  void connect(std::streambuf& buffer) {
    const std::ios::iostate state = stream_.rdstate();
    stream_.rdbuf(&buffer);
    stream_.setstate(state);
  }

  std::streamsize xsputn(const char* text, std::streamsize size) override {
    if (size == 0)
      return 0;
    progress_.erase();
    hasWritten_ = true;
    isAtLineStart_ = text[size - 1] == '\n';
    return buffer_.sputn(text, size);
  }

  int_type overflow(int_type character) override {
    const char byte = traits_type::to_char_type(character);
    if (character == traits_type::eof())
      return traits_type::not_eof(character);
    return xsputn(&byte, 1) == 1 ? character : traits_type::eof();
  }

  int sync() override { return buffer_.pubsync(); }

  std::ostream& stream_;
  std::streambuf& buffer_;
  Progress& progress_;
  bool hasWritten_ = false;
  bool isAtLineStart_ = true;
};

Progress::Progress(std::function<void()> ask) {
  taps_.push_back(std::make_unique<Tap>(std::cerr, *this));
  if (mayReachTerminal(STDOUT_FILENO))
    taps_.push_back(std::make_unique<Tap>(std::cout, *this));
  try {
    timer_ = std::jthread(keepAsking, std::move(ask));
  } catch (const std::system_error&) {
    taps_.clear(); // There is no thread to be had, and the run can do without the line.
  }
}

Progress::~Progress() {
  erase();
}

void Progress::draw(std::chrono::duration<double> elapsed, const Statistics& statistics) {
  bool isQuiet = true;
  for (const auto& tap : taps_)
    isQuiet &= tap->hasSettled();
  if (!isQuiet || isInBackground())
    return;
  show(describe(elapsed, statistics, usableColumns()));
  isShown_ = true;
}

void Progress::erase() {
  if (std::exchange(isShown_, false) && !isInBackground())
    show("");
}

} // namespace plener::cli
