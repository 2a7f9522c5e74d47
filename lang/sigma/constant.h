#pragma once

#include "lang/source/span.h"

#include <compare>
#include <string>
#include <string_view>
#include <vector>

namespace plener::sigma {

/// A value of the model, as it is written in a specification or a data file.
struct Constant {
  /// In the standard order.
  enum class Kind : std::uint8_t { Integer, Symbol, List };

  Kind kind = Kind::List;
  /// A symbol's own characters, or an integer as it prints: no `+`, no leading zero, no `-0`.
  std::string text = {};
  std::vector<Constant> items = {};
  Span span = {};

  /// `digits` may have a sign and leading zeros.
  static Constant integer(std::string_view digits, Span span = {});
  static Constant symbol(std::string text, Span span = {}) {
    return {Kind::Symbol, std::move(text), {}, span};
  }

  bool is(Kind which) const { return kind == which; }
  /// The standard order. Spans do not count.
  std::strong_ordering operator<=>(const Constant& other) const;
  bool operator==(const Constant& other) const { return std::is_eq(*this <=> other); }
};

} // namespace plener::sigma
