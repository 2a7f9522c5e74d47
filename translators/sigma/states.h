#pragma once

#include "translators/sigma/lowering.h"

namespace plener::sigma {

/// Writes a flat T-procedure as forms that each give a new state to one variable. It serves for any
/// procedure, where a pipeline serves for most. library/states.plan has the operations.
class StateWriter {
public:
  static constexpr std::string_view variable = "%STATE";

  /// `owner` is the procedure that the steps belong to, if they do.
  StateWriter(Lowering& lowering, const Procedure* owner) : lowering_(lowering), owner_(owner) {}

  std::vector<Node> write(const Step& step);
  /// `(X ...)`, as a state names them.
  Node namesOf(const std::vector<Name>& variables, Span span) const;

private:
  void write(const Step& step, std::vector<Node>& forms);
  Node afterFormula(const Step& step);
  Node afterLoop(const Step& loop);
  Node afterCall(const Step& step);

  Lowering& lowering_;
  const Procedure* owner_;
};

} // namespace plener::sigma
