#pragma once

#include "lang/source/encoding.h"

#include <sstream>

namespace plener::cli {

/// Standard input as lines of UTF-8, read no sooner than they are wanted.
class StandardInput {
public:
  explicit StandardInput(std::optional<Encoding> encoding) : encoding_(encoding) {}

  /// Nothing at the end, or at Ctrl-C. What cannot be decoded is passed on for its reader to
  /// report.
  std::optional<std::string> readLine();

private:
  bool isWide(std::string_view firstLine) const;

  /// Once a line has shown the code page, it holds for the others.
  std::optional<Encoding> encoding_;
  bool begun_ = false;
  /// UTF-16 cannot be cut into lines before it is decoded, so it is read whole.
  std::optional<std::istringstream> whole_;
};

} // namespace plener::cli
