#include "lsp/protocol/framing.h"

#include "lang/source/stated_limits.h"

#include <array>
#include <cerrno>
#include <fcntl.h>
#include <llvm/ADT/StringRef.h>
#include <poll.h>
#include <unistd.h>
#include <utility>

namespace plener::lsp {
namespace {

/// Room for the largest source file, with each of its bytes escaped.
constexpr std::size_t largestFrame = 8 * limits::sourceBytes;
/// Of a longer line only the end is kept, where a header may follow stray text.
constexpr std::size_t longestHeader = 1024;

/// After a failed read or write: whether to try again. A client may hand over a descriptor that
/// does not block.
bool awaitRetry(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && (poll(&wanted, 1, -1) >= 0 || errno == EINTR));
}

/// The value, if the line has that field. A body whose length was wrong may stand before it.
std::optional<llvm::StringRef> valueOf(llvm::StringRef name, llvm::StringRef line) {
  const std::size_t at = line.rfind_insensitive(name);
  if (at == llvm::StringRef::npos)
    return std::nullopt;
  return line.drop_front(at + name.size()).trim();
}

bool namesUtf8(llvm::StringRef charset) {
  charset = charset.split(';').first.trim("\" ");
  return charset.equals_insensitive("utf-8") || charset.equals_insensitive("utf8");
}

} // namespace

Streams takeStandardStreams() {
  const Streams streams{fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1),
                        fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)};
  close(STDIN_FILENO);
  open("/dev/null", O_RDONLY); // It gets the lowest free number.
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return streams;
}

bool FrameReader::fill() {
  buffer_.erase(0, std::exchange(taken_, 0));
  std::array<char, 1 << 16> bytes{};
  ssize_t count = 0;
  do
    count = read(descriptor_, bytes.data(), bytes.size());
  while (count < 0 && awaitRetry(descriptor_, POLLIN));
  buffer_.append(bytes.data(), std::max<ssize_t>(count, 0));
  return count > 0;
}

std::optional<std::string> FrameReader::readLine() {
  std::size_t end = buffer_.find('\n', taken_);
  for (; end == std::string::npos; end = buffer_.find('\n')) {
    taken_ = std::max(taken_, buffer_.size() - std::min(buffer_.size(), longestHeader));
    if (!fill())
      return std::nullopt;
  }
  const std::size_t start = std::exchange(taken_, end + 1);
  return llvm::StringRef(buffer_).slice(start, end).trim().str();
}

bool FrameReader::isReady() const {
  pollfd wanted{descriptor_, POLLIN, 0};
  return buffer_.find_first_not_of("\r\n", taken_) != std::string::npos || poll(&wanted, 1, 0) > 0;
}

std::optional<Frame> FrameReader::next() {
  std::optional<std::string> length;
  bool isUtf8 = true;
  for (bool begun = false;;) {
    const std::optional<std::string> line = readLine();
    if (!line)
      return std::nullopt;
    if (line->empty() && begun)
      break;
    begun = begun || !line->empty();
    if (const auto value = valueOf("Content-Length:", *line))
      length = value->str();
    else if (const auto charset = valueOf("charset=", *line))
      isUtf8 = namesUtf8(*charset);
  }

  std::size_t size = 0;
  if (!length || llvm::StringRef(*length).getAsInteger(10, size))
    return Frame{.fault = "a message needs a Content-Length header, with a count of bytes"};
  if (size > largestFrame)
    return Frame{.fault = "the message is larger than the limit of " +
                          std::to_string(largestFrame >> 20).append(" MiB")};
  while (buffer_.size() - taken_ < size)
    if (!fill())
      return std::nullopt;
  taken_ += size;
  if (!isUtf8)
    return Frame{.fault = "a message must be in UTF-8"};
  return Frame{buffer_.substr(taken_ - size, size)};
}

bool writeFrame(int descriptor, std::string_view body) {
  std::string frame = "Content-Length: ";
  frame.append(std::to_string(body.size())).append("\r\n\r\n").append(body);
  for (std::string_view rest = frame; !rest.empty();) {
    const ssize_t count = write(descriptor, rest.data(), rest.size());
    if (count < 0 && !awaitRetry(descriptor, POLLOUT))
      return false;
    rest.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

} // namespace plener::lsp
