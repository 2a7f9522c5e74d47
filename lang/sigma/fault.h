#pragma once

#include "lang/source/diagnostic.h"

namespace plener::sigma {

/// An error of Σ+. Its key, such as "arity", is both its code and the first word of its message.
inline Diagnostic fault(std::string_view key, Span span, std::string_view text) {
  return {Severity::Error, std::string(key), span, std::string(key).append(": ").append(text)};
}

} // namespace plener::sigma
