#pragma once

#include "lsp/plener/names.h"

namespace plener::lsp::plan {

struct VariableState {
  enum class Kind : std::uint8_t { Unknown, NoValue, SomeValue };

  Kind kind = Kind::Unknown;
  /// A form that gives its value, if that is known and depends on no variable.
  std::optional<Node> value = {};
};

/// What is sure to hold of a variable whenever the expression at the end of the path begins.
VariableState findState(const Model& model, const Names& names, SymbolId variable,
                        const Path& path);

} // namespace plener::lsp::plan
