#pragma once

#include "lang/source/encoding.h"

#include <vector>

namespace plener {

struct Recognition {
  struct Reading {
    Encoding encoding;
    std::string sample;
  };

  /// None if the bytes leave it in doubt. UTF-8 may be given for a text with damage in it.
  std::optional<Encoding> encoding;
  /// In doubt: the code pages in which the first words make some sense, the likeliest first.
  std::vector<Reading> readings = {};
  /// The first words, if the code page won although they look little like Russian in it.
  std::string unconvincing = {};
};

/// Tells the encoding of a text that has no byte-order mark.
Recognition recognise(std::string_view bytes);

} // namespace plener
