#pragma once

#include "lang/sigma/schedule/parts.h"

namespace plener::sigma {

/// Where the variables of a scheduled body are needed.
class Mentions {
public:
  /// The places that `reading` does not know are needed at the end.
  Mentions(const Body& body, std::string_view reading);

  bool isNeededAfter(VariableId variable, const Part& part) const {
    return uses_[variable].last > ends_.at(&part);
  }
  /// Whether the literal gives it a value that nothing looks at.
  bool isUnused(VariableId variable) const { return uses_[variable].count == 1; }

  /// The `interval` that binds it, if it is only ever ranged over and so need not be made.
  const Part* rangeIn(const Operand& operand) const {
    return operand.isVariable() ? uses_[operand.variable].range : nullptr;
  }

private:
  /// Moments count the parts from 1, in the order of the text.
  struct Use {
    std::size_t last = 0;
    std::size_t count = 0;
    const Part* range = nullptr;
  };

  void scan(const Group& group);
  void note(const Part& part, std::size_t place);

  std::vector<Use> uses_;
  std::map<const Part*, std::size_t> ends_;
  std::size_t now_ = 0;
};

} // namespace plener::sigma
