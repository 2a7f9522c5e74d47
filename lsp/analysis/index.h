#pragma once

#include "lang/source/span.h"

#include <string>
#include <vector>

namespace plener::lsp {

/// A byte of a file's text.
using Offset = std::uint32_t;

/// Whether a cursor at `offset` is in the span or at either end of it.
inline bool touches(Span span, Offset offset) {
  return span.begin <= offset && offset <= span.end;
}

enum class SymbolKind : std::uint8_t {
  Function,
  Macro,   ///< And a matcher: neither simply evaluates its arguments.
  Theorem, ///< And a predicate or a T-procedure: each is asked for answers.
  Relation,
  Constant,
  Variable,
  Parameter,
  Label,
  Type, ///< A sort, or a structure.
  Field,
  Keyword,
  File,
};

/// A thing that has a name.
struct Symbol {
  SymbolKind kind;
  std::string name;
  bool isBuiltin = false;
  bool isLocal = false; ///< No other file can name it.
};

using SymbolId = std::uint32_t;

struct Occurrence {
  enum class Role : std::uint8_t { Definition, Read, Write };

  Span span; ///< The name alone: what a renaming replaces.
  SymbolId symbol;
  Role role = Role::Read;
  /// The bytes before the span that are part of its token, as the dot is in `.X`.
  std::uint8_t prefix = 0;
  /// The name is not written at the span, as that of a structure's accessor is not. Such an
  /// occurrence can be gone to, but not pointed at or renamed.
  bool isImplied = false;
};

/// Every name in a file and in what it loads, and which of them mean the same.
class Index {
public:
  SymbolId add(Symbol symbol);
  void add(const Occurrence& occurrence) { occurrences_.push_back(occurrence); }
  /// Call it after the last `add`. Of repeats of a symbol at one place, it keeps the first role in
  /// the order of Role.
  void finish();

  const Symbol& operator[](SymbolId id) const { return symbols_[id]; }
  const std::vector<Symbol>& symbols() const { return symbols_; }
  /// In source order.
  const std::vector<Occurrence>& occurrences() const { return occurrences_; }

  /// The written name that a cursor touches, or null.
  const Occurrence* at(FileId file, Offset offset) const;
  std::vector<Occurrence> occurrencesOf(SymbolId symbol) const;

private:
  std::vector<Symbol> symbols_;
  std::vector<Occurrence> occurrences_;
};

} // namespace plener::lsp
