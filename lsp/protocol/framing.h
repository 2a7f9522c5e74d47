#pragma once

#include <optional>
#include <string>
#include <string_view>

/// Messages with a Content-Length header, as editors' protocols send them.
namespace plener::lsp {

/// File descriptors.
struct Streams {
  int input;
  int output;
};

/// Moves standard input and output aside, so that nothing else in the process can take bytes from
/// the protocol or put any into it.
Streams takeStandardStreams();

struct Frame {
  std::string body = {};
  std::string fault = {}; ///< Why the header was of no use, if it was not.
};

class FrameReader {
public:
  explicit FrameReader(int descriptor) : descriptor_(descriptor) {}

  /// None at the end of the input. After a fault it looks for the next header.
  std::optional<Frame> next();
  /// Whether any of the next message has come, or the input has ended.
  bool isReady() const;

private:
  bool fill();
  std::optional<std::string> readLine();

  int descriptor_;
  std::string buffer_;
  std::size_t taken_ = 0;
};

/// False if the other side has gone.
bool writeFrame(int descriptor, std::string_view body);

} // namespace plener::lsp
