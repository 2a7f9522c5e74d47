#pragma once

#include <string>

namespace plener::debug {

/// Thrown when what the user asks for cannot be done. The debugger is as it was.
struct Refusal {
  std::string message;
};

} // namespace plener::debug
