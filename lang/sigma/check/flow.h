#pragma once

#include "lang/sigma/check/name_set.h"
#include "lang/sigma/declarations.h"

namespace plener::sigma {

/// In, Out and Unf of a step, as they are while they are worked out.
struct Flow {
  explicit Flow(NameSet::Store& store) : inputs(store), outputs(store), unfixed(store) {}

  /// RS3.
  void append(const Flow& later);
  /// RS4: turns the flow of a loop's body into that of the loop.
  void enclose(const Step& loop);

  NameSet inputs;
  NameSet outputs;
  NameSet unfixed;
  /// The sets may lack names, since the step calls a parameter, or there is a fault in a call.
  bool isPartial = false;
};

/// Works out flows, and that of each open procedure only once.
class FlowTable {
public:
  explicit FlowTable(const Declarations& declarations) : declarations_(declarations) {}

  /// `parameters` are those of the procedure that the step lies in.
  Flow of(const Step& step, std::span<const Parameter> parameters = {});

private:
  /// Null unless the step calls a declared open procedure.
  const Procedure* calleeOf(const Step& step, std::span<const Parameter> parameters) const;
  /// Enters its flow in the table. False if that is under way already: it calls itself.
  bool workOut(const Procedure& procedure);

  const Declarations& declarations_;
  NameSet::Store store_;
  /// Nothing for a procedure that waits for its callees.
  std::map<const Procedure*, std::optional<Flow>> procedures_;
};

} // namespace plener::sigma
