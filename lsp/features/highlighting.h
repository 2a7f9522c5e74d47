#pragma once

#include "lsp/analysis/analysis.h"

#include <array>

namespace plener::lsp {

/// In the order of colourNames.
enum class Colour : std::uint8_t {
  Function,
  Macro,
  Method,
  Variable,
  Parameter,
  Type,
  Property,
  Keyword,
  Label,
  Comment,
  Number,
  String,
  Namespace,
};

/// The protocol's token types and modifiers.
constexpr std::array<std::string_view, 13> colourNames{
    "function", "macro", "method",  "variable", "parameter", "type",     "property",
    "keyword",  "label", "comment", "number",   "string",    "namespace"};
constexpr std::array<std::string_view, 4> shadeNames{"declaration", "readonly", "modification",
                                                     "defaultLibrary"};

struct Highlight {
  /// Bits, in the order of shadeNames.
  enum Shade : std::uint8_t { Declaration = 1, ReadOnly = 2, Modification = 4, BuiltIn = 8 };

  Span span;
  Colour colour;
  unsigned shades = 0;
};

/// In source order. They do not overlap, and each is within one line.
std::vector<Highlight> findHighlights(Analysis& analysis);

} // namespace plener::lsp
