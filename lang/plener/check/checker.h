#pragma once

#include "lang/plener/syntax.h"
#include "lang/source/source_manager.h"

#include <functional>

namespace plener {

/// What a LOAD would read.
struct Loadable {
  /// The same object for the same file; null if it cannot be had now.
  const Program* program = nullptr;
  /// If not, the program is a guess at a file with errors, which may define anything else too.
  bool isSound = false;
};

struct CheckOptions {
  /// Report every use of an extension as an error.
  bool strict = false;
  /// For `[LOAD name]` at `place`.
  std::function<Loadable(std::string_view name, Span place)> load = {};
  /// Programs that are known to load this one, and so may define what it calls.
  std::vector<const Program*> users = {};
};

/// Finds, without running anything, what is sure to fail when reached (errors) and what is likely
/// wrong (warnings). In source order.
Diagnostics checkPlener(const Program& program, const CheckOptions& options);

/// An error at each use of an extension, whatever else is wrong with the program.
Diagnostics findExtensions(const Program& program);

} // namespace plener
