#include "translators/sigma/pipeline.h"

#include "lang/sigma/check/fresh_names.h"
#include "translators/sigma/classes.h"

#include <algorithm>

namespace plener::sigma {
namespace {

using Class = ClassGraph::Class;
using Source = ClassGraph::Source;
using Values = std::vector<Operand>;

/// A class that several others read may be derived anew for each, up to so many times on average.
constexpr std::size_t mostRepeats = 8;

struct TooRepetitive {};

/// A source, and which of its row's values are wanted.
struct Way {
  const Source* source;
  std::vector<std::size_t> picked;
};

std::vector<std::size_t> firstIndices(std::size_t count) {
  std::vector<std::size_t> indices;
  while (indices.size() < count)
    indices.push_back(indices.size());
  return indices;
}

/// Oldest first.
std::vector<Way> waysInto(const Class* target) {
  std::vector<Way> ways;
  for (std::vector<std::size_t> picked = firstIndices(target->names.size());;
       target = target->kept[0].owner) {
    if (target->source)
      ways.push_back({&*target->source, picked});
    if (target->kept.empty())
      return {ways.rbegin(), ways.rend()};
    for (std::size_t& index : picked)
      index = target->kept[index].index;
  }
}

class Weaver {
public:
  explicit Weaver(const ClassGraph& graph)
      : graph_(graph), root_(&graph.classes.front()),
        allowance_(mostRepeats * (graph.classes.size() + graph.answers.size())) {}

  Body weave(const Procedure& procedure) {
    std::vector<Name> outputs;
    Values results;
    for (const Port& port : procedure.ports) {
      const Operand place = newVariable(port.soleName().text, port.span);
      body_.places.push_back(place.variable);
      (port.output ? results : parameters_).push_back(place);
      if (port.output)
        outputs.push_back(port.output);
    }
    std::vector<Way> ways;
    for (const Source& each : graph_.answers)
      ways.push_back({&each, firstIndices(outputs.size())});
    const auto firstLocal = static_cast<VariableId>(body_.variables.size());
    if (ways.empty()) {
      body_.group.parts.push_back({Part::Kind::False, procedure.span});
    } else {
      const Values row = unite(ways, outputs, root_, parameters_, body_.group);
      for (std::size_t index = 0; index < row.size(); ++index)
        identify(results[index], row[index], firstLocal, body_.group);
    }
    body_.group.span = procedure.body.span;
    applyRenaming(body_.group);
    return std::move(body_);
  }

private:
  using Bindings = std::map<VariableId, Operand>;

  Operand newVariable(const std::string& name, Span span) {
    body_.variables.push_back({names_.fresh(name), span});
    return {static_cast<VariableId>(body_.variables.size() - 1)};
  }

  /// Gives `variable` the value, by taking its place if that is a variable from `firstLocal` on.
  void identify(const Operand& variable, const Operand& value, VariableId firstLocal,
                Group& group) {
    if (value.isVariable() && value.variable >= firstLocal && !renamed_.contains(value.variable))
      renamed_[value.variable] = variable.variable;
    else
      group.parts.push_back({Part::Kind::Builtin, {}, BuiltinId::Equal, {}, {variable, value}});
  }

  void applyRenaming(Group& group) {
    for (Part& part : group.parts) {
      for (Operand& each : part.operands)
        each.variable = current(each.variable);
      for (Group& inner : part.groups)
        applyRenaming(inner);
      part.summarise();
    }
  }

  /// Adds the parts that find a row of `target`, given a row of a class that dominates it.
  Values reach(const Class* target, const Class* from, Values row, Group& group) {
    std::vector<const Class*> path;
    for (; target != from; target = target->dominator)
      path.push_back(target);
    for (; !path.empty(); path.pop_back())
      row = unite(waysInto(path.back()), path.back()->names, path.back()->dominator, row, group);
    return row;
  }

  /// The same for a row that comes by any of the ways. What they have in common is found once.
  Values unite(const std::vector<Way>& ways, const std::vector<Name>& names, const Class* from,
               Values row, Group& group) {
    const Class* common = ways[0].source->anchor;
    for (const Way& each : ways)
      common = ClassGraph::commonDominator(common, each.source->anchor);
    row = reach(common, from, std::move(row), group);
    if (ways.size() == 1)
      return follow(ways[0], row, group);

    const auto firstLocal = static_cast<VariableId>(body_.variables.size());
    Part either{Part::Kind::Or}; // No one piece of the text stands for all the ways.
    std::vector<Values> rows;
    for (const std::vector<Way>& branch : branchesBelow(common, ways))
      rows.push_back(unite(branch, names, common, row, either.groups.emplace_back()));
    Values merged = rows[0];
    for (std::size_t column = 0; column < merged.size(); ++column) {
      if (std::ranges::all_of(rows,
                              [&](const Values& each) { return each[column] == merged[column]; }))
        continue;
      merged[column] = newVariable(names[column].text, names[column].span);
      for (std::size_t branch = 0; branch < rows.size(); ++branch)
        identify(merged[column], rows[branch][column], firstLocal, either.groups[branch]);
    }
    group.parts.push_back(std::move(either));
    return merged;
  }

  /// Groups the ways by the class just below `common` that they come through.
  static std::vector<std::vector<Way>> branchesBelow(const Class* common,
                                                     const std::vector<Way>& ways) {
    std::vector<std::vector<Way>> branches;
    std::map<const Class*, std::size_t> numbers;
    for (const Way& way : ways) {
      const Class* through = way.source->anchor->dominatorAt(common->depth + 1);
      const std::size_t number = through == common
                                     ? branches.size()
                                     : numbers.emplace(through, branches.size()).first->second;
      branches.resize(std::max(branches.size(), number + 1));
      branches[number].push_back(way);
    }
    return branches;
  }

  /// Adds the parts of one step, given a row of its anchor.
  Values follow(const Way& way, const Values& anchorRow, Group& group) {
    if (allowance_-- == 0)
      throw TooRepetitive{};
    const Source& source = *way.source;
    std::map<const Class*, Values> rows{{source.anchor, anchorRow}, {root_, parameters_}};
    const auto firstLocal = static_cast<VariableId>(body_.variables.size());
    Bindings bindings;
    for (const auto& [variable, column] : source.reads) {
      if (!rows.contains(column.owner))
        rows[column.owner] = reach(column.owner, root_, parameters_, group);
      bindings[variable] = rows[column.owner][column.index];
    }
    const std::size_t firstPart = group.parts.size();
    const auto firstOwn = static_cast<VariableId>(body_.variables.size());
    copy(source.body, source.body.group, bindings, group);
    for (Part& part : std::span(group.parts).subspan(firstPart))
      if (part.equatesVariables())
        join(part, firstLocal, firstOwn);
    Values row;
    for (const std::size_t index : way.picked) {
      const Operand& value = source.row[index];
      row.push_back(value.isVariable() ? bindings.at(value.variable) : value);
    }
    return row;
  }

  VariableId current(VariableId variable) const {
    while (renamed_.contains(variable))
      variable = renamed_.at(variable);
    return variable;
  }

  /// A test that two classes agree would go through their product. If one was derived for this step
  /// alone, with the variables from `first` up to `end`, it can search by the other's value
  /// instead.
  void join(Part& equation, VariableId first, VariableId end) {
    const VariableId left = current(equation.operands[0].variable);
    const VariableId right = current(equation.operands[1].variable);
    const VariableId later = std::max(left, right);
    if (left == right || later < first || later >= end)
      return;
    renamed_[later] = std::min(left, right);
    equation = {Part::Kind::True, equation.span};
  }

  /// An equation with an unknown side leaves no part: that side is the other from then on.
  void copy(const Body& body, const Group& original, Bindings& bindings, Group& group) {
    const auto isKnown = [&](const Operand& each) {
      return !each.isVariable() || bindings.contains(each.variable);
    };
    const auto bind = [&](const Operand& each) {
      if (!isKnown(each))
        bindings[each.variable] =
            newVariable(body.variables[each.variable].name, body.variables[each.variable].span);
      return each.isVariable() ? bindings[each.variable] : each;
    };
    for (const Part& part : original.parts) {
      if (part.is(BuiltinId::Equal) && !std::ranges::all_of(part.operands, isKnown)) {
        const std::size_t known = isKnown(part.operands[0]) ? 0 : 1;
        bindings[part.operands[1 - known].variable] = bind(part.operands[known]);
      } else if (part.kind != Part::Kind::True) {
        Part same{part.kind, part.span, part.builtin, part.callee};
        std::ranges::transform(part.operands, std::back_inserter(same.operands), bind);
        for (const Group& inner : part.groups)
          copy(body, inner, bindings, same.groups.emplace_back(Group{.span = inner.span}));
        group.parts.push_back(std::move(same));
      }
    }
  }

  const ClassGraph& graph_;
  const Class* root_;
  std::size_t allowance_;
  Body body_;
  FreshNames names_;
  Values parameters_;
  std::map<VariableId, VariableId> renamed_;
};

} // namespace

std::optional<Body> pipelineOf(const Procedure& procedure, const Declarations& declarations,
                               Scheduler& scheduler) {
  const std::optional<ClassGraph> graph = traceClasses(procedure, declarations, scheduler);
  try {
    return graph ? std::optional(Weaver(*graph).weave(procedure)) : std::nullopt;
  } catch (const TooRepetitive&) {
    return std::nullopt;
  }
}

} // namespace plener::sigma
