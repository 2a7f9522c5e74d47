#pragma once

#include "lsp/analysis/index.h"

namespace plener::lsp {

/// A phrase, and those within it in source order.
struct Region {
  Span span;
  std::vector<Region> parts;
};

/// A definition, as an outline lists it.
struct Heading {
  SymbolKind kind;
  std::string name;
  std::string detail; ///< Such as its parameters.
  Span whole;
  Span nameSpan;
  std::vector<Heading> parts;
};

/// A token that is no name.
struct Token {
  enum class Kind : std::uint8_t { Comment, Number, String, Keyword };

  Kind kind;
  Span span;
};

/// What the syntax alone tells of a file. Forms with faults are in it, as far as they can be read.
struct Structure {
  std::vector<Region> forms;
  std::vector<Heading> headings;
  std::vector<Token> tokens; ///< In any order.
};

} // namespace plener::lsp
