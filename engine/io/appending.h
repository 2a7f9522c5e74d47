#pragma once

#include "engine/values/value.h"
#include "lang/source/encoding.h"

/// Adding to a file in the encoding, and with the line ends, that it has already. These functions
/// throw the error, which names the file as `name`.
namespace plener {

struct Ending {
  /// Nothing if UTF-8 can be added as it is.
  std::optional<TextFormat> format = {};
  /// To be written first, lest what is added run on from the last line.
  std::string missingLineEnd = {};
};

/// Also takes off the end-of-file byte of DOS, which would hide what follows.
Ending prepareToAppend(const std::string& path, Value name, std::optional<Encoding> encoding);

std::string encodeLine(std::string_view line, const TextFormat& format, Value name);

} // namespace plener
