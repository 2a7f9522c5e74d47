#pragma once

#include "lang/source/span.h"

#include <string>
#include <vector>

namespace plener {

/// A printed translation, and where each part of it came from.
struct PrintedText {
  /// The bytes [begin, end) of the text stand for `source`. Links nest as the parts do.
  struct Link {
    Span source;
    std::uint32_t begin;
    std::uint32_t end;
  };

  std::string text;
  std::vector<Link> links = {};
};

} // namespace plener
