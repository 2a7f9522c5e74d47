#include "lang/sigma/check/ports.h"

#include "lang/sigma/check/flow.h"
#include "lang/sigma/check/walk.h"

namespace plener::sigma {
namespace {

Flow freeVariablesOf(const Step& formulaStep, NameSet::Store& store) {
  Flow flow(store);
  walk(formulaStep, [&](const Port& port, const Context& context) {
    const auto addIfFree = [&](const Name& name, NameSet& set) {
      if (name && context.variable(name.text) == nullptr)
        set.append(name);
    };
    addIfFree(port.bare, flow.unfixed);
    addIfFree(port.input, flow.inputs);
    addIfFree(port.output, flow.outputs);
  });
  return flow;
}

PortSets setsOf(const Flow& flow) {
  const auto copy = [](const NameSet& set) {
    std::vector<Name> names;
    for (const Name* name : set.inOrder())
      names.push_back(*name);
    return names;
  };
  return {copy(flow.inputs), copy(flow.outputs), copy(flow.unfixed)};
}

} // namespace

void Flow::append(const Flow& later) {
  inputs.append(later.inputs);
  outputs.append(later.outputs);
  unfixed.append(later.unfixed);
  isPartial = isPartial || later.isPartial;
}

void Flow::enclose(const Step& loop) {
  unfixed.remove(loop.variables[0]);
  inputs.prepend(loop.variables[1]);
}

Flow FlowTable::of(const Step& step, std::span<const Parameter> parameters) {
  static const Name truth{std::string(truthValue)};
  Flow flow(store_);
  switch (step.kind) {
  case Step::Kind::Empty:
    for (const Name& variable : step.variables)
      flow.outputs.append(variable);
    break;
  case Step::Kind::Formula:
    flow = freeVariablesOf(step, store_);
    if (flow.outputs.isEmpty())
      flow.outputs.append(truth);
    break;
  case Step::Kind::Sequence:
    for (const Step& each : step.steps)
      flow.append(of(each, parameters));
    break;
  case Step::Kind::Loop:
    flow = of(step.steps[0], parameters);
    flow.enclose(step);
    break;
  case Step::Kind::Call:
    if (const Procedure* callee = calleeOf(step, parameters); callee != nullptr && workOut(*callee))
      return *procedures_.at(callee);
    flow.isPartial = true;
    break;
  }
  return flow;
}

const Procedure* FlowTable::calleeOf(const Step& step,
                                     std::span<const Parameter> parameters) const {
  const auto isCalled = [&](const Parameter& each) {
    return each.name.text == step.callee.name.text;
  };
  if (step.kind != Step::Kind::Call || std::ranges::any_of(parameters, isCalled))
    return nullptr;
  const Meaning meaning = declarations_[step.callee.name.text];
  return meaning.isOpenProcedure() ? meaning.procedure : nullptr;
}

/// Callees go first, on a stack of its own, since a chain of them may be as long as the file.
bool FlowTable::workOut(const Procedure& procedure) {
  struct Task {
    const Procedure* procedure;
    bool areCalleesDone = false;
  };
  std::vector<Task> tasks{{&procedure}};
  while (!tasks.empty()) {
    const Task task = tasks.back();
    tasks.pop_back();
    const Procedure& next = *task.procedure;
    if (task.areCalleesDone) {
      procedures_.at(&next) = of(next.body, next.parameters);
    } else if (procedures_.try_emplace(&next).second) {
      tasks.push_back({&next, true});
      walk(next.body, [&](const Step& step) {
        if (const Procedure* callee = calleeOf(step, next.parameters))
          tasks.push_back({callee});
      });
    }
  }
  return procedures_.at(&procedure).has_value();
}

PortTable::PortTable(const Declarations& declarations)
    : flows_(std::make_unique<FlowTable>(declarations)) {}

PortTable::~PortTable() = default;

PortSets PortTable::of(const Step& step) const {
  return setsOf(flows_->of(step));
}

} // namespace plener::sigma
