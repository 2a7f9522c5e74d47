#pragma once

#include "engine/machine/undo_log.h"

namespace plener {

/// The links and constraints of §5.4, kept as a logic language keeps its terms.
///
/// Linked variables all hold one Link, to a heap word that is filled when one of them gets a value.
/// A constraint is a Link of length n, to an empty word and n elements, some of them Links; the
/// word caches the list once they all have values. Assigning a variable overwrites its Link, which
/// is how `*X` forgets. Below, a *term* is a value or a Link.
class Links {
public:
  Links(Heap& heap, UndoLog& log) : heap_(heap), log_(log) {}

  Value newLink() { return newConstraint({}); }
  /// The L-list of the terms: a value if they all are, and otherwise a constraint.
  Value listOf(std::span<const Value> terms);

  /// The same term, past the words that have been filled.
  Value follow(Value term) const {
    while (term.isLink() && term.address() != 0 && heap_[term.address()] != Value::unassigned())
      term = heap_[term.address()];
    return term;
  }
  /// The term's value; a Link if it has none.
  Value resolve(Value term) {
    term = follow(term);
    return term.isLink() && term.length() != 0 ? resolveConstraint(term) : term;
  }

  /// An element of a constraint or of a list, followed.
  Value partOf(Value term, std::uint32_t index) const;

  /// Makes two terms one. If they conflict, what has been done so far is left to be undone.
  bool unify(Value left, Value right);
  /// Whether the link or constraint `part` is within `term`.
  bool occurs(Value part, Value term) const;

  /// Replaces the links among the terms by their values, or by new links that are joined and
  /// constrained alike. Nothing that is undone later changes those.
  void duplicate(std::span<Value> terms);

  /// `.X` against a term.
  bool match(Value& variable, Value term);
  void assignPermanently(Value& variable, Value value) {
    if (variable.isLink() && variable != Value::unassigned()) [[unlikely]]
      keepLinkForUndo(variable);
    variable = value;
  }

private:
  Value newConstraint(std::span<const Value> terms);
  std::span<const Value> elements(Value constraint) const {
    return {&heap_[constraint.address() + 1], constraint.length()};
  }
  Value resolveConstraint(Value constraint);
  bool bind(Value link, Value term);
  void keepLinkForUndo(Value& variable);

  Heap& heap_;
  UndoLog& log_;
};

} // namespace plener
