#pragma once

#include "engine/values/heap.h"
#include "engine/values/symbols.h"

#include <functional>

namespace plener {

/// Turns values into text, on one line and at any depth.
class ValuePrinter {
public:
  /// Takes the next part of the text, and says whether it wants more.
  using Sink = std::function<bool(std::string_view)>;

  ValuePrinter(Heap& heap, const Symbols& symbols) : heap_(heap), symbols_(symbols) {}

  /// Printed after a real's point.
  unsigned digits() const { return digits_; }
  void setDigits(unsigned digits) { digits_ = digits; }

  /// A list that shares its parts can print far larger than memory, so the text comes in parts.
  void print(Value value, const Sink& sink, bool outerBrackets = true) const;
  std::string atomic(Value value) const;
  /// For messages: cut short if it is long.
  std::string brief(Value value, std::size_t mostBytes = 120) const;
  /// The same in Lisp's notation. `spell`, if given, turns an identifier into the user's spelling.
  using Speller = std::function<std::string(std::string_view)>;
  std::string briefAsLisp(Value value, const Speller& spell = {},
                          std::size_t mostBytes = 120) const;

private:
  std::string object(Value value) const;

  Heap& heap_;
  const Symbols& symbols_;
  unsigned digits_ = 5;
};

} // namespace plener
