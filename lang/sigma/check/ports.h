#pragma once

#include "lang/sigma/declarations.h"

namespace plener::sigma {

/// In, Out and Unf. Each holds distinct names, in order of first appearance.
struct PortSets {
  std::vector<Name> inputs = {};
  std::vector<Name> outputs = {};
  std::vector<Name> unfixed = {};
};

class FlowTable;

/// The ports of any step, by RS1 to RS5, in an instantiated specification.
class PortTable {
public:
  /// The declarations must outlive it.
  explicit PortTable(const Declarations& declarations);
  ~PortTable();

  /// Here a T-formula with no `!` port has the output TruthValue, which has no span.
  PortSets of(const Step& step) const;

private:
  std::unique_ptr<FlowTable> flows_;
};

} // namespace plener::sigma
