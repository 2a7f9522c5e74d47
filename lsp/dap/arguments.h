#pragma once

#include "lsp/debug/refusal.h"
#include "lsp/protocol/message.h"

namespace plener::dap {

using lsp::Json;

/// The library would convert any number, even one that does not fit. These throw Refusal.
inline std::int64_t integerOf(const Json& number) {
  if (!number.is_number_integer())
    throw debug::Refusal{"the request has something else where it needs a whole number"};
  return number.get<std::int64_t>();
}

/// Zero if it is left out.
inline std::int64_t integerArgument(const Json& arguments, const char* name) {
  const Json& number = lsp::memberOf(arguments, {name});
  return number.is_null() ? 0 : integerOf(number);
}

/// The same, within the protocol's range for counts and references.
inline std::size_t countArgument(const Json& arguments, const char* name) {
  return static_cast<std::size_t>(
      std::clamp<std::int64_t>(integerArgument(arguments, name), 0, INT32_MAX));
}

} // namespace plener::dap
