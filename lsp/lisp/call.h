#pragma once

#include "lsp/lisp/names.h"

namespace plener::lsp::lisp_support {

/// A call of a known operator, with a cursor among its arguments.
struct Call {
  const Spot* name;
  const Meaning* meaning;
  std::span<const Datum> arguments;
  std::size_t index; ///< Of the argument that the cursor is in, or that would be written there.
};

/// How many of the list's items end before the cursor.
std::size_t itemsBefore(const Spot& list, Offset offset);

/// The call that `list` is, or that it is the arguments of in a doublet.
std::optional<Call> callIn(const Names& names, const Spot& list, Offset offset);

} // namespace plener::lsp::lisp_support
