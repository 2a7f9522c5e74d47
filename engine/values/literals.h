#pragma once

#include "engine/values/heap.h"
#include "engine/values/symbols.h"

namespace plener {

/// The address of the literal word that holds an expression of the program's text; 0 if the
/// expression was computed. It gives both the expression and its span.
using Location = Address;

/// An expression that may be run, and where it is written.
struct Expression {
  Value value;
  Location location = 0;
};

/// Turns syntax trees into values. Program text goes to the heap's literal words, each of which
/// has a span: so code keeps its place in the source even when it is passed about as data.
class Literals {
public:
  Literals(Heap& heap, Symbols& symbols) : heap_(heap), symbols_(symbols), spans_(1) {}

  Expression addProgramText(const Node& node);
  /// On the collected heap, with no spans.
  Value addData(const Node& node) { return convert(node, false); }

  /// Of the program text that was added last.
  Location newest() const { return newest_; }
  Span span(Location location) const { return spans_[location]; }
  std::vector<Expression> elements(Value list) const;
  std::size_t bytes() const { return spans_.size() * sizeof(Span); }

private:
  Value convert(const Node& node, bool literal);
  Value pin(Value number);
  Value pinString(Value string);
  Value pinWords(Value value, std::size_t count);
  Address allocateLiteral(std::size_t count);

  Heap& heap_;
  Symbols& symbols_;
  std::vector<Span> spans_;
  Location newest_ = 0;
};

} // namespace plener
