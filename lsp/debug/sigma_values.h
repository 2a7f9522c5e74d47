#pragma once

#include "lsp/debug/notation.h"

#include <map>

namespace plener::debug {

/// What the user calls the names of a stepped translation of Σ+.
using SigmaSpellings = std::map<std::string, std::string, std::less<>>;

/// Some variables of a T-procedure's state, and their rows: see states.plan in the Σ+ library.
struct StateClass {
  /// No value of Σ+ is like one, since none holds a table.
  static std::optional<StateClass> of(const Heap& heap, Value value);

  /// Each variable's, or `()` for one that has left.
  Value names;
  Value rows;
};

/// What the console gives, if not one value: `(mark columns rows)`.
struct ConsoleAnswer {
  /// No value of Σ+ is a string.
  static Node mark() { return Node::atom(Node::Kind::String, "answer", {}); }
  static std::optional<ConsoleAnswer> of(const Heap& heap, Value value);

  Value columns; ///< Their names as symbols; `T` for the values of a term; `()` for a truth value.
  Value rows;
};

/// Whether it is the assertion of a row of one of the relations.
bool isFact(Machine& machine, const SigmaSpellings& spellings, Value value);

/// As Σ+ writes it, be it a value, a fact, a class or an answer.
std::string writeSigma(Machine& machine, const SigmaSpellings& spellings, Value value,
                       std::size_t mostBytes);

} // namespace plener::debug
