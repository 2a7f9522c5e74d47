#pragma once

#include "lsp/sigma/source.h"

namespace plener::lsp::sigma_support {

/// What a symbol of the index is in Σ+.
struct Entity {
  enum class Kind : std::uint8_t {
    Global,    ///< Declared or built in, or a name that should have been.
    Parameter, ///< In braces.
    Constant,  ///< A value that is a symbol.
    // The variables.
    Column,   ///< Of a relation.
    Argument, ///< Of a `pred` or a `func`.
    Answer,   ///< A column of a query.
    Quantified,
    Element, ///< Of a loop.
    Dynamic,
    TruthValue,
    Undeclared,
  };

  Kind kind;
  Span declared = {};          ///< Its first definition, if it has one.
  std::string_view sort = {};  ///< That it is declared with.
  bool isInStatements = false; ///< A dynamic variable that `set`, `run` and `show` can see.
};

struct Names {
  const Index& index;
  std::span<const Entity> entities; ///< By symbol.
};

Index indexNames(const Source& source, std::vector<Entity>& entities,
                 const std::function<void()>& checkpoint);

} // namespace plener::lsp::sigma_support
