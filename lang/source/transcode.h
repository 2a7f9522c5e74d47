#pragma once

#include "lang/source/encoding.h"

namespace plener {

struct Transcoded {
  std::string text;
  /// Where in `text` the first replacement character stands for bytes that could not be decoded.
  std::optional<std::size_t> firstDamage;
};

Transcoded toUtf8(std::string_view bytes, Encoding encoding);

/// None if the encoding lacks one of the characters.
std::optional<std::string> fromUtf8(std::string_view text, Encoding encoding);

bool isValidUtf8(std::string_view bytes);

} // namespace plener
