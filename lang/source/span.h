#pragma once

#include <cstdint>

namespace plener {

/// Names a file of a SourceManager. Zero is no file.
using FileId = std::uint32_t;

/// The bytes [begin, end) of a file's decoded text.
struct Span {
  FileId file = 0;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool known() const { return file != 0; }
  bool operator==(const Span&) const = default;
};

} // namespace plener
