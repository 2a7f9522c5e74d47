#pragma once

#include "lang/source/unicode.h"

namespace plener::besm6 {

/// The АЦПУ-128, which shares standard output with the screen.
class LinePrinter {
public:
  static constexpr std::size_t columns = 128;

  /// The text with a line end wherever the paper's edge is reached. The screen has no edge.
  std::string fold(std::string_view text, bool isOnPaper) {
    std::string folded;
    for (const char byte : text) {
      if (byte == '\n') {
        column_ = 0;
      } else if (!isContinuation(byte) && ++column_ > columns && isOnPaper) {
        folded += '\n';
        column_ = 1;
      }
      folded += byte;
    }
    return folded;
  }

private:
  std::size_t column_ = 0;
};

} // namespace plener::besm6
