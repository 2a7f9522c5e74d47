#pragma once

#include "lang/sigma/schedule/parts.h"

#include <set>
#include <tuple>

/// A translation that is to be stepped through is not flattened: each predicate and query is
/// lowered from its own scheduled formula, so that all the user's literals and variables are in it.
/// There,
/// - a step is a DO that has a span, and nothing else is;
/// - a DO of just an L-list is the step at a full stop, and lists the answer;
/// - Program::sourceNames has the functions, the relations and the variables that the user knows;
/// - where a variable is declared, its name has the span of its scope, if that is known.
namespace plener::sigma {

/// Scheduled, and with each call naming its reading.
struct WrittenBodies {
  std::map<std::string, Body> readings; ///< By the names of their procedures.
  std::vector<QueryBody> queries;
};

/// Makes each `for_all` over a finite sort one over a list.
void listFiniteSorts(Body& body, const Declarations& declarations);

/// What the parts of a formula no longer tell of its text.
class Extents {
public:
  explicit Extents(const Specification& source);

  /// Gives a part the whole of `X = term` or of `X: sort`, where it has only the right side.
  void widen(Group& group) const;
  /// Of the quantifier that declares the variable there; unknown if none does.
  Span scopeOf(Span variable) const;
  /// Whether a variable with this span holds the value of a call or an operation.
  bool isComputed(Span term) const { return computed_.contains(keyOf(term)); }

private:
  using Key = std::tuple<FileId, std::uint32_t, std::uint32_t>;
  static Key keyOf(Span span) { return {span.file, span.begin, span.end}; }

  void add(const Formula& formula);
  void add(const Term& term);
  void add(const std::vector<Variable>& variables, Span scope);

  std::map<Key, Span> literals_;
  std::map<Key, Span> scopes_;
  std::set<Key> computed_;
};

/// What the lowering needs to write for a debugger.
struct AsWritten {
  Extents extents;
  WrittenBodies bodies = {};
};

} // namespace plener::sigma
