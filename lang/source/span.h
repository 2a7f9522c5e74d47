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

/// Source order. Several files are in the order that they were read in.
inline bool startsBefore(Span a, Span b) {
  return a.file != b.file ? a.file < b.file : a.begin < b.begin;
}

} // namespace plener
