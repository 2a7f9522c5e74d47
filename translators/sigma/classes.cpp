#include "translators/sigma/classes.h"

#include <algorithm>
#include <utility>

namespace plener::sigma {
namespace {

using Class = ClassGraph::Class;
using Column = ClassGraph::Column;
using Source = ClassGraph::Source;

/// Open procedures are traced at each call, and a tower of them has exponentially many steps.
constexpr std::size_t mostSteps = 200'000;
constexpr std::size_t deepestCalls = 100;

struct Untraceable {};

using Renaming = std::map<std::string, std::string>;

std::set<std::string> textsOf(const std::vector<Name>& names) {
  std::set<std::string> texts;
  for (const Name& each : names)
    texts.insert(each.text);
  return texts;
}

/// For each output of the T-formula, the input that it copies by a two-name port; else "".
Renaming copiesOf(const StepBody& body) {
  Renaming copies;
  for (const Port& each : body.ports)
    if (each.output)
      copies[each.output.text];
  for (const Part& part : body.group.parts)
    if (part.joinsPort)
      if (const auto copy = copies.find(body.variables[part.operands[1].variable].name);
          copy != copies.end() && copy->second.empty())
        copy->second = body.variables[part.operands[0].variable].name;
  return copies;
}

class Tracer {
public:
  Tracer(const Declarations& declarations, Scheduler& scheduler)
      : declarations_(declarations), scheduler_(scheduler) {}

  ClassGraph trace(const Procedure& procedure) {
    std::vector<Name> outputs;
    for (const Port& port : procedure.ports) {
      if (port.output) {
        outputs.push_back(port.output);
        continue;
      }
      (port.bare ? unfixed_ : state_)[port.soleName().text] = {&root_, root_.names.size()};
      root_.names.push_back(port.soleName());
    }
    step(procedure.body);

    std::vector<std::vector<Name>> streams{outputs};
    if (outputs.empty())
      streams = witnesses(procedure);
    for (const std::vector<Name>& names : streams) {
      if (std::optional<Source> source = streamThrough(names)) {
        source->row.resize(outputs.size());
        graph_.answers.push_back(std::move(*source));
      }
    }
    return std::move(graph_);
  }

private:
  /// The variables of which one must end with a value, for a call with no outputs to be true.
  std::vector<std::vector<Name>> witnesses(const Procedure& procedure) {
    if (procedure.ports.empty() || !std::ranges::all_of(procedure.ports, &Port::isPlain))
      return {{{std::string(truthValue)}}};
    std::vector<std::vector<Name>> oneOfEachClass;
    std::set<const Class*> seen;
    for (const auto& [name, column] : state_)
      if (seen.insert(column.owner).second)
        oneOfEachClass.push_back({{name}});
    return oneOfEachClass;
  }

  void step(const Step& step) {
    if (++steps_ > mostSteps)
      throw Untraceable{};
    switch (step.kind) {
    case Step::Kind::Empty:
      for (const Name& each : step.variables)
        state_.erase(each.text);
      return;
    case Step::Kind::Formula: return formula(step);
    case Step::Kind::Sequence:
      for (const Step& each : step.steps)
        this->step(each);
      return;
    case Step::Kind::Loop: return filter(step);
    case Step::Kind::Call:
      if (++calls_ > deepestCalls)
        throw Untraceable{};
      this->step(declarations_[step.callee.name.text].procedure->body);
      --calls_;
    }
  }

  /// Null if the variable is surely empty.
  const Column* find(const Name& name) const {
    const auto found = state_.find(name.text);
    if (found != state_.end() && found->second.owner == nullptr)
      throw Untraceable{};
    return found == state_.end() ? nullptr : &found->second;
  }

  Source anchored(Source source) const {
    std::set<const Class*> read;
    for (const auto& [variable, column] : source.reads)
      if (column.owner != &root_)
        read.insert(column.owner);
    source.anchor = read.size() == 1 ? *read.begin() : &root_;
    return source;
  }

  /// Nothing if it is surely empty.
  std::optional<Source> streamThrough(const std::vector<Name>& names) const {
    Source source;
    for (const Name& name : names) {
      const Column* column = find(name);
      if (column == nullptr)
        return std::nullopt;
      const auto variable = static_cast<VariableId>(source.row.size());
      source.body.variables.push_back({name.text, name.span});
      source.reads.emplace_back(variable, *column);
      source.row.push_back({variable});
    }
    return anchored(std::move(source));
  }

  /// Nothing if an input is surely empty. `element` is an unfixed variable that it binds itself.
  std::optional<Source> sourceOf(const StepBody& body, std::string_view element = {}) const {
    Source source{body};
    for (std::size_t index = 0; index < body.ports.size(); ++index) {
      const Port& port = body.ports[index];
      if (port.output || (port.bare && port.bare.text == element))
        continue;
      const Column* column = port.bare ? &unfixed_.at(port.bare.text) : find(port.input);
      if (column == nullptr)
        return std::nullopt;
      source.reads.emplace_back(body.places[index], *column);
    }
    return anchored(std::move(source));
  }

  StepBody scheduled(const Step& formula) {
    StepBody body = partsOf(formula, declarations_);
    scheduler_.schedule(body, body.reading());
    return body;
  }

  void formula(const Step& step) {
    const StepBody body = scheduled(step);
    std::vector<Name> outputs;
    std::vector<Operand> row;
    for (std::size_t index = 0; index < body.ports.size(); ++index) {
      if (body.ports[index].output) {
        outputs.push_back(body.ports[index].output);
        row.push_back({body.places[index]});
      }
    }
    if (outputs.empty()) {
      outputs = {{std::string(truthValue)}};
      row = {{.constant = Constant::symbol("true")}};
    }
    std::optional<Source> source = sourceOf(body);
    if (source)
      source->row = std::move(row);
    write(outputs, std::move(source), oldColumns(outputs));
  }

  /// The stream through the variables, as columns of one class; none if it is surely empty.
  std::vector<Column> oldColumns(const std::vector<Name>& names) {
    std::optional<Source> old = streamThrough(names);
    if (!old)
      return {};
    if (std::ranges::any_of(old->reads, [&](const auto& each) {
          return each.second.owner != old->anchor || old->anchor == &root_;
        }))
      write(names, std::move(old), {});
    std::vector<Column> columns;
    columns.reserve(names.size());
    for (const Name& each : names)
      columns.push_back(*find(each));
    return columns;
  }

  void write(const std::vector<Name>& names, std::optional<Source> source,
             std::vector<Column> kept) {
    if (!source && kept.empty()) {
      for (const Name& each : names)
        state_.erase(each.text);
      return;
    }
    const Class* dominator = source ? source->anchor : kept[0].owner->dominator;
    if (!kept.empty())
      dominator = ClassGraph::commonDominator(dominator, kept[0].owner->dominator);
    const Class* next = dominator->leap;
    const bool leapsAlike = dominator->depth - next->depth == next->depth - next->leap->depth;
    const Class& made = graph_.classes.emplace_back(Class{names, std::move(source), std::move(kept),
                                                          dominator, dominator->depth + 1,
                                                          leapsAlike ? next->leap : dominator});
    for (std::size_t index = 0; index < names.size(); ++index)
      state_[names[index].text] = {&made, index};
  }

  /// For `*W <- L . (empty(A); test[?R!A]; empty(R); TRUE[?A!R])`, gives each A's R.
  Renaming matchFilter(const Step& loop) const {
    const std::vector<Step>& steps = loop.steps[0].steps;
    const auto kinds = {Step::Kind::Empty, Step::Kind::Formula, Step::Kind::Empty,
                        Step::Kind::Formula};
    if (!std::ranges::equal(steps, kinds, {}, &Step::kind) ||
        steps[3].formula.kind != Formula::Kind::True)
      throw Untraceable{};
    Renaming copies = copiesOf(partsOf(steps[1], declarations_));
    Renaming back;
    for (const Port& each : steps[3].dummies)
      back[each.input.text] = each.output.text;
    std::set<std::string> passed;
    std::set<std::string> rows;
    for (const auto& [copy, original] : copies) {
      passed.insert(copy);
      rows.insert(original);
    }
    if (copies.empty() || copies != back || back.size() != steps[3].dummies.size() ||
        rows.size() != passed.size() || passed != textsOf(steps[0].variables) ||
        rows != textsOf(steps[2].variables) || rows.contains(loop.variables[1].text) ||
        passed.contains(loop.variables[1].text))
      throw Untraceable{};
    return copies;
  }

  /// The loop that `for_all` becomes in flatten.cpp: it keeps the rows that pass a test for every
  /// element.
  void filter(const Step& loop) {
    const Renaming copies = matchFilter(loop);
    const Name& element = loop.variables[0];
    const StepBody test = scheduled(loop.steps[0].steps[1]);
    std::optional<Source> source = sourceOf(test, element.text);
    const Column* list = find(loop.variables[1]);
    const auto isSingle = [&](const auto& read) {
      const bool isRow = std::ranges::any_of(
          copies, [&](const auto& copy) { return copy.second == test.variables[read.first].name; });
      return read.second.owner == list->owner || (read.second.owner == &root_ && !isRow);
    };
    if (!source || list == nullptr || !std::ranges::all_of(source->reads, isSingle))
      throw Untraceable{};

    Body& body = source->body;
    const auto variableNamed = [&](const std::string& name) {
      const auto found = std::ranges::find(body.variables, name, &Body::Variable::name);
      return Operand{static_cast<VariableId>(found - body.variables.begin())};
    };
    std::vector<Name> rows;
    for (const auto& [copy, original] : copies) {
      rows.push_back({original, loop.span});
      source->row.push_back(variableNamed(original));
      state_[copy] = {}; // What it holds depends on whether the list was empty.
    }
    Part each{Part::Kind::ForAll, loop.span};
    each.operands = {variableNamed(element.text), {static_cast<VariableId>(body.variables.size())}};
    body.variables.push_back({loop.variables[1].text, loop.variables[1].span});
    source->reads.emplace_back(each.operands[1].variable, *list);
    each.groups.push_back(std::exchange(body.group, {}));
    body.group.parts.push_back(std::move(each));
    write(rows, anchored(std::move(*source)), {});
  }

  const Declarations& declarations_;
  Scheduler& scheduler_;
  ClassGraph graph_;
  Class& root_ = graph_.classes.emplace_back();
  /// The variables that may not be empty. One with no owner cannot be followed.
  std::map<std::string, Column> state_;
  std::map<std::string, Column> unfixed_;
  std::size_t steps_ = 0;
  std::size_t calls_ = 0;
};

} // namespace

const Class* ClassGraph::Class::dominatorAt(std::size_t wanted) const {
  const Class* found = this;
  while (found->depth > wanted)
    found = found->leap->depth >= wanted ? found->leap : found->dominator;
  return found;
}

const Class* ClassGraph::commonDominator(const Class* left, const Class* right) {
  left = left->dominatorAt(right->depth);
  right = right->dominatorAt(left->depth);
  while (left != right) {
    const bool leaps = left->leap != right->leap;
    left = leaps ? left->leap : left->dominator;
    right = leaps ? right->leap : right->dominator;
  }
  return left;
}

std::optional<ClassGraph> traceClasses(const Procedure& procedure, const Declarations& declarations,
                                       Scheduler& scheduler) {
  try {
    return Tracer(declarations, scheduler).trace(procedure);
  } catch (const Untraceable&) {
    return std::nullopt;
  }
}

} // namespace plener::sigma
