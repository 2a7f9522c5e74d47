#include "translators/sigma/flatten.h"

#include "lang/sigma/check/fresh_names.h"
#include "lang/sigma/schedule/scheduler.h"
#include "translators/sigma/formulas.h"

#include <algorithm>

namespace plener::sigma {
namespace {

/// A synchronised class: the dynamic variable that holds each variable of the formula.
using Carried = std::map<VariableId, Name>;
using Variables = std::set<VariableId>;

bool isSingleLiteral(const Group& group) {
  return group.parts.size() == 1 && group.parts[0].isLiteral() && group.locals.empty();
}

bool isFlat(const Body& body) {
  const auto isFlatPart = [](const Part& part) {
    return part.isLiteral() || (part.kind == Part::Kind::Not && isSingleLiteral(part.groups[0]));
  };
  const std::vector<Part>& parts = body.group.parts;
  return body.group.locals.empty() && std::ranges::all_of(parts, isFlatPart) &&
         std::ranges::count(parts, false, &Part::joinsPort) == 1;
}

Step sequenceOf(std::vector<Step> steps, Span span) {
  if (steps.size() == 1)
    return std::move(steps[0]);
  return {.kind = Step::Kind::Sequence, .span = span, .steps = std::move(steps)};
}

Step emptying(const Carried& variables, Span span) {
  Step step{Step::Kind::Empty, span};
  for (const auto& [variable, name] : variables)
    step.variables.push_back(name);
  return step;
}

/// What the procedures that come from one item share.
struct Workshop {
  const Declarations& declarations;
  FreshNames& names;
  std::string stem; ///< Of the names of auxiliary procedures.
  std::vector<Item>& made;
  bool& negatesProcedure;

  /// A new closed procedure for the group, over the variables of `body`. Gives its name.
  Name define(const Body& body, const Group& group, const std::vector<VariableId>& places,
              std::string_view reading, std::string_view role);
};

/// Writes the steps of one closed procedure. Its parameters hold a single row, so any step can read
/// them. The other known variables that are still needed travel as one class.
class StepWriter {
public:
  StepWriter(Workshop& workshop, const Body& body) : workshop_(workshop), body_(body) {}

  /// `ports` has one for each of `places`.
  Step write(const Group& group, const std::vector<VariableId>& places,
             const std::vector<Port>& ports) {
    Carried outputs;
    for (std::size_t index = 0; index < places.size(); ++index) {
      const Name& name = ports[index].soleName();
      names_.take(name.text);
      if (ports[index].output)
        outputs[places[index]] = name;
      else
        given_[places[index]] = ports[index];
    }
    conjunction(group, {}, outputs);
    return sequenceOf(std::move(steps_), group.span);
  }

private:
  /// Reads `from` and adds to `target`, or sets TruthValue if that has no variables.
  void conjunction(const Group& group, Carried from, const Carried& target) {
    std::map<VariableId, std::size_t> lastUse;
    for (std::size_t index = 0; index < group.parts.size(); ++index)
      for (const VariableId each : group.parts[index].free)
        lastUse[each] = index;

    for (std::size_t index = 0; index < group.parts.size(); ++index) {
      const Part& part = group.parts[index];
      if (index + 1 == group.parts.size() && canEndIn(part, from, target))
        return step(part, from, target);
      Variables live;
      for (const VariableId each : knownAfter(part, from))
        if (target.contains(each) || (lastUse[each] > index && !given_.contains(each)) ||
            (part.isLiteral() && !isKnown(each, from)))
          live.insert(each);
      const Carried next = newClass(nonEmpty(std::move(live), from, part.span));
      step(part, from, next);
      from = next;
    }
    literal({Part::Kind::True, group.span}, from, target);
  }

  bool isKnown(VariableId variable, const Carried& from) const {
    return from.contains(variable) || given_.contains(variable);
  }

  static Variables knownAfter(const Part& part, const Carried& from) {
    Variables known(part.free.begin(), part.free.end());
    for (const auto& [variable, name] : from)
      known.insert(variable);
    return known;
  }

  /// An output that the target lacks would part the target from what it already holds.
  bool canEndIn(const Part& part, const Carried& from, const Carried& target) const {
    return !part.isLiteral() || std::ranges::all_of(part.free, [&](VariableId each) {
      return isKnown(each, from) || target.contains(each);
    });
  }

  /// A step with no output would set TruthValue, so something must be carried, if only a constant.
  Variables nonEmpty(Variables live, Carried& from, Span span) {
    if (!live.empty())
      return live;
    if (from.empty() && given_.empty()) {
      const auto token = static_cast<VariableId>(body_.variables.size());
      from = newClass({token});
      const Operand zero{.constant = Constant::integer("0")};
      literal({Part::Kind::Builtin, span, BuiltinId::Equal, {}, {{token}, zero}}, {}, from);
    }
    return {from.empty() ? given_.begin()->first : from.begin()->first};
  }

  Name newName(VariableId variable) {
    const bool isToken = variable == body_.variables.size();
    const std::string stem = isToken ? "Zero" : body_.variables[variable].name;
    const bool endsInDigit = stem.back() >= '0' && stem.back() <= '9';
    return {names_.fresh(stem + (endsInDigit ? "_" : "") + std::to_string(classes_)),
            isToken ? Span{} : body_.variables[variable].span};
  }

  Carried newClass(const Variables& variables) {
    ++classes_;
    Carried made;
    for (const VariableId each : variables)
      made[each] = newName(each);
    return made;
  }

  void step(const Part& part, const Carried& from, const Carried& to) {
    if (part.kind == Part::Kind::Or) {
      for (const Group& branch : part.groups)
        conjunction(branch, from, to);
    } else if (part.kind == Part::Kind::ForAll) {
      loop(part, from, to);
    } else if (part.kind == Part::Kind::Not && !isSingleLiteral(part.groups[0])) {
      Part negation{Part::Kind::Not, part.span};
      negation.groups.push_back({{callOf(part.groups[0], part.free, "not")}});
      workshop_.negatesProcedure = true;
      literal(negation, from, to);
    } else {
      literal(part, from, to);
    }
  }

  Part callOf(const Group& group, const std::vector<VariableId>& inputs, std::string_view role) {
    Part call{Part::Kind::Atom, group.span};
    call.callee = workshop_.define(body_, group, inputs, std::string(inputs.size(), 'i'), role);
    for (const VariableId each : inputs)
      call.operands.push_back({each});
    return call;
  }

  /// Dummy ports carry along what the literal does not mention, and tie it to the class it reads.
  void literal(const Part& part, const Carried& from, const Carried& to) {
    Carried unwritten = to;
    bool readsClass = from.empty();
    const auto portOf = [&](VariableId variable) {
      Port port{.span = part.span};
      if (from.contains(variable))
        port.input = from.at(variable);
      else if (given_.contains(variable))
        port = given_.at(variable);
      readsClass |= from.contains(variable);
      if (unwritten.erase(variable) != 0 || !isKnown(variable, from))
        port.output = to.at(variable);
      return port;
    };
    Step& made = steps_.emplace_back(Step{.span = part.span, .formula = flatFormula(part, portOf)});
    while (!unwritten.empty())
      made.dummies.push_back(portOf(unwritten.begin()->first));
    if (!readsClass)
      made.dummies.push_back({.input = from.begin()->second, .span = part.span});
  }

  /// Gives the list that a `for_all` ranges over to its element's variable.
  Part listStep(const Part& forAll) const {
    Part step{Part::Kind::Builtin, forAll.span, BuiltinId::Equal, {}, forAll.operands};
    const Sort* sort = workshop_.declarations[forAll.callee.text].sort;
    if (sort != nullptr && sort->kind == Sort::Kind::Range) {
      step.builtin = BuiltinId::Interval;
      step.operands.insert(step.operands.begin(),
                           {{.constant = sort->values[0]}, {.constant = sort->values[1]}});
    } else if (sort != nullptr) {
      step.operands.push_back({.constant = {.items = sort->values}});
    }
    return step;
  }

  /// The paper's loop, which for each element keeps just the rows that pass. classes.cpp knows it
  /// by its four steps, and runs it as a test.
  void loop(const Part& part, Carried from, const Carried& to) {
    const Group& group = part.groups[0];
    const VariableId element = part.operands[0].variable;
    Part inside = part;
    inside.operands.clear();
    inside.groups[0].locals.erase(inside.groups[0].locals.begin());
    inside.summarise();

    Variables live;
    for (const VariableId each : knownAfter(part, from))
      if (to.contains(each) || (std::ranges::count(inside.free, each) != 0 && from.contains(each)))
        live.insert(each);
    const Carried rows = newClass(nonEmpty(std::move(live), from, part.span));
    // For the one step that copies the list, the element's variable stands for it.
    Carried withList = rows;
    const Name list =
        withList[element] = {names_.fresh("List" + std::to_string(classes_)), part.span};
    literal(listStep(part), from, withList);

    Variables carried;
    for (const auto& [variable, name] : rows)
      carried.insert(variable);
    const Carried passed = newClass(carried);
    const Name unfixed{names_.fresh(body_.variables[element].name), body_.variables[element].span};
    std::vector<Step> outer = std::exchange(steps_, {emptying(passed, part.span)});
    given_[element] = {.bare = unfixed, .span = unfixed.span};
    literal(isSingleLiteral(inside.groups[0]) ? group.parts[0]
                                              : callOf(inside.groups[0], inside.free, "each"),
            rows, passed);
    if (std::ranges::count(inside.free, element) == 0)
      steps_.back().dummies.push_back(given_[element]);
    given_.erase(element);
    steps_.push_back(emptying(rows, part.span));
    literal({Part::Kind::True, part.span}, passed, rows);

    Step& iteration = outer.emplace_back(Step{Step::Kind::Loop, part.span, {unfixed, list}});
    iteration.steps.push_back(sequenceOf(std::move(steps_), part.span));
    steps_ = std::move(outer);
    literal({Part::Kind::True, part.span}, rows, to);
  }

  Workshop& workshop_;
  const Body& body_;
  FreshNames names_;
  std::map<VariableId, Port> given_; ///< The known parameters, and the element of a loop.
  std::size_t classes_ = 0;
  std::vector<Step> steps_;
};

Name Workshop::define(const Body& body, const Group& group, const std::vector<VariableId>& places,
                      std::string_view reading, std::string_view role) {
  Procedure procedure{.span = group.span,
                      .name = {names.fresh(stem + "_" + std::string(role)), group.span},
                      .isClosed = true,
                      .isAuxiliary = true};
  FreshNames parameters;
  parameters.take(truthValue);
  for (std::size_t index = 0; index < places.size(); ++index) {
    const Body::Variable& variable = body.variables[places[index]];
    procedure.ports.push_back(
        portFor({parameters.fresh(variable.name), variable.span}, reading[index]));
  }
  procedure.body = StepWriter(*this, body).write(group, places, procedure.ports);
  return std::get<Procedure>(made.emplace_back(std::move(procedure))).name;
}

/// Whether new dynamic variables could not be noticed: the formula is the whole of a closed
/// procedure, has just its parameters as ports, and its meaning does not turn on all variables.
bool canFlattenInPlace(const Procedure& procedure, const StepBody& body) {
  const auto isParameter = [&](const Port& port) {
    return port.soleName().text != truthValue &&
           std::ranges::any_of(procedure.ports, [&](const Port& each) {
             return each.soleName().text == port.soleName().text &&
                    each.output.text == port.output.text;
           });
  };
  return procedure.isClosed && procedure.body.kind == Step::Kind::Formula &&
         procedure.ports.size() == body.ports.size() &&
         std::ranges::all_of(body.ports, isParameter) &&
         (procedure.ports.empty() || !std::ranges::all_of(procedure.ports, &Port::isPlain));
}

} // namespace

Specification flatten(const Specification& procedures) {
  const Declarations declarations(procedures);
  Scheduler scheduler(declarations);
  FreshNames names(declarations);
  bool negatesProcedure = false;
  Specification flat{.comments = procedures.comments};
  for (Item item : procedures.items) {
    const auto* procedure = std::get_if<Procedure>(&item);
    std::vector<Item> auxiliaries;
    Workshop workshop{declarations, names, procedure != nullptr ? procedure->name.text : "run",
                      auxiliaries, negatesProcedure};
    const auto flattenStep = [&](Step& step) {
      StepBody body = partsOf(step, declarations);
      if (isFlat(body))
        return;
      scheduler.schedule(body, body.reading());
      if (procedure != nullptr && canFlattenInPlace(*procedure, body)) {
        step = StepWriter(workshop, body).write(body.group, body.places, body.ports);
      } else {
        const Name name = workshop.define(body, body.group, body.places, body.reading(), "step");
        step = {.span = step.span, .formula = atomOf(name, body.ports, step.span)};
      }
    };
    if (Step* body = procedureOf(item))
      forEachFormula(*body, flattenStep);
    // A statement comes after what it calls, and a definition before its details.
    auxiliaries.insert(procedure != nullptr ? auxiliaries.begin() : auxiliaries.end(),
                       std::move(item));
    std::ranges::move(auxiliaries, std::back_inserter(flat.items));
  }
  std::erase_if(flat.items, [](const Item& item) { return std::holds_alternative<Use>(item); });
  if (negatesProcedure || procedures.uses(Use::Feature::Stratified))
    flat.items.emplace(flat.items.begin(), Use{.feature = Use::Feature::Stratified});
  flat.items.emplace(flat.items.begin(), Use{.feature = Use::Feature::Flat});
  return flat;
}

} // namespace plener::sigma
