#pragma once

#include "lang/source/unicode.h"

namespace plener::lsp {

/// The start of a text that is too long to show whole.
inline std::string clipped(std::string_view text, std::size_t mostCharacters) {
  const std::size_t end = advance(text, 0, mostCharacters);
  return std::string(text.substr(0, end)).append(end < text.size() ? "…" : "");
}

} // namespace plener::lsp
