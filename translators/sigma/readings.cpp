#include "translators/sigma/readings.h"

#include "lang/sigma/check/dependencies.h"
#include "lang/sigma/check/fresh_names.h"
#include "lang/sigma/schedule/scheduler.h"
#include "translators/sigma/formulas.h"

#include <algorithm>

namespace plener::sigma {
namespace {

/// A predicate with more places has too many readings to write them all. For a recursion it is
/// worth more text, since a reading that knows less may never end.
constexpr std::size_t mostPlacesInFull = 6;
constexpr std::size_t mostRecursivePlacesInFull = 10;

bool reachesRecursion(const Predicate& predicate, const Dependencies& dependencies) {
  std::vector<std::string_view> pending{predicate.name.text};
  for (std::set<std::string_view> seen; !pending.empty();) {
    const std::string_view name = pending.back();
    pending.pop_back();
    if (dependencies.isRecursive(name))
      return true;
    for (const std::string_view callee : dependencies.calleesOf(name))
      if (seen.insert(callee).second)
        pending.push_back(callee);
  }
  return false;
}

/// Every good reading knows all that one of these does, so it can run as that one and compare.
std::set<std::string> offeredReadings(const Predicate& predicate, Scheduler& scheduler,
                                      const Dependencies& dependencies) {
  const std::size_t arity = predicate.arity();
  const bool isInFull = arity <= mostPlacesInFull || (arity <= mostRecursivePlacesInFull &&
                                                      reachesRecursion(predicate, dependencies));
  std::vector<std::string> base = scheduler.leastReadings(predicate);
  std::set<std::string> offered(base.begin(), base.end());
  for (std::size_t added = 0; added < (isInFull ? arity : 1); ++added) {
    for (const std::string& reading : base)
      for (std::size_t place = 0; place < arity; ++place)
        offered.insert(withMark(reading, place, 'i'));
    base.assign(offered.begin(), offered.end());
  }
  offered.emplace(arity, 'i');
  std::erase_if(offered, [&](const auto& each) { return !scheduler.isGood(predicate, each); });
  return offered;
}

class Converter {
public:
  Converter(const Specification& source, const std::function<void()>& checkpoint,
            WrittenBodies* written)
      : source_(source), declarations_(source), scheduler_(declarations_, checkpoint),
        names_(declarations_), written_(written) {}

  Specification convert(Readings wanted) {
    std::vector<std::vector<Item>> replacements;
    for (const Item& item : source_.items)
      replacements.push_back(convert(item, wanted));
    while (!unwritten_.empty()) {
      const auto [predicate, reading] = std::move(unwritten_.back());
      unwritten_.pop_back();
      write(*predicate, reading);
    }

    Specification result{.comments = source_.comments};
    for (std::size_t index = 0; index < replacements.size(); ++index) {
      std::ranges::move(replacements[index], std::back_inserter(result.items));
      for (auto& [reading, procedure] : procedures_[predicateFor(source_.items[index])])
        result.items.emplace_back(std::move(procedure));
    }
    return result;
  }

private:
  /// A sort is offered through a predicate that only tests it; an enumeration is there as facts.
  const Predicate* predicateFor(const Item& item) {
    const auto* sort = std::get_if<Sort>(&item);
    if (sort == nullptr || sort->kind == Sort::Kind::Enumeration)
      return std::get_if<Predicate>(&item);
    const Predicate test{.span = sort->span,
                         .name = sort->name,
                         .variables = {{{"X", sort->name.span}, sort->name}},
                         .body = {Formula::Kind::True, sort->span},
                         .title = sort->name.text};
    return &sortTests_.try_emplace(sort, test).first->second;
  }

  std::vector<Item> convert(const Item& item, Readings wanted) {
    if (const auto* query = std::get_if<Query>(&item))
      return convert(*query);
    const Predicate* predicate = predicateFor(item);
    if (wanted == Readings::Offered && predicate != nullptr && !isCopy(predicate->title))
      for (const std::string& reading : offeredReadings(*predicate, scheduler_, dependencies_))
        demand(*predicate, reading);
    if (std::holds_alternative<Predicate>(item))
      return {};
    std::vector<Item> same{item};
    if (Step* body = procedureOf(same[0]))
      forEachFormula(*body, [this](Step& step) { convert(step); });
    return same;
  }

  void convert(Step& step) {
    StepBody body = partsOf(step, declarations_);
    scheduler_.schedule(body, body.reading());
    nameReadings(body.group);
    step = formulaStep(body, body.ports, step.span);
  }

  std::vector<Item> convert(const Query& query) {
    QueryBody body = partsOf(query, declarations_);
    scheduler_.schedule(body, body.reading());
    nameReadings(body.group);
    if (written_ != nullptr)
      written_->queries.push_back(body);

    Procedure procedure{.span = query.span,
                        .name = {names_.fresh("query" + std::to_string(++queries_)), query.span},
                        .isClosed = true,
                        .ports = portsFor(body, body.reading()),
                        .isAuxiliary = true};
    procedure.body = formulaStep(body, procedure.ports, query.span);

    Query asking{.span = query.span, .limit = query.limit};
    Formula search{Formula::Kind::Exist, query.span};
    std::vector<Port> arguments;
    for (std::size_t index = 0; index < body.places.size(); ++index) {
      const Name& name = procedure.ports[index].soleName();
      arguments.push_back({.bare = name, .span = name.span});
      (index < body.columns ? asking.columns : search.variables)
          .push_back({name, body.searchSorts[index]});
    }
    search.operands.push_back(atomOf(procedure.name, arguments, query.span));
    asking.formula = std::move(search.variables.empty() ? search.operands[0] : search);
    return {std::move(procedure), std::move(asking)};
  }

  /// Makes each call of a predicate name the reading that it needs.
  void nameReadings(Group& group) {
    for (Part& part : group.parts) {
      for (Group& inner : part.groups)
        nameReadings(inner);
      if (const Predicate* predicate = declarations_[part.callee.text].predicate)
        part.callee.text = demand(*predicate, part.reading);
    }
  }

  /// Gives the name of the reading's procedure, which will be written in time.
  std::string demand(const Predicate& predicate, const std::string& reading) {
    const auto [entry, isNew] = procedures_[&predicate].try_emplace(reading);
    if (isNew) {
      const Name& name = predicate.name;
      entry->second = {
          .span = predicate.span,
          .name = {reading.empty() ? name.text : names_.fresh(name.text + "_" + reading),
                   name.span},
          .isClosed = true,
          .title = predicate.title};
      unwritten_.emplace_back(&predicate, reading);
    }
    return entry->second.name.text;
  }

  void write(const Predicate& predicate, const std::string& reading) {
    Body body = scheduler_.bodyOf(predicate);
    scheduler_.schedule(body, reading);
    nameReadings(body.group);
    Procedure& procedure = procedures_[&predicate][reading];
    procedure.ports = portsFor(body, reading);
    procedure.body = formulaStep(body, procedure.ports, predicate.span);
    if (written_ != nullptr)
      written_->readings.emplace(procedure.name.text, std::move(body));
  }

  const Specification& source_;
  Declarations declarations_;
  Dependencies dependencies_{source_};
  Scheduler scheduler_;
  FreshNames names_;
  WrittenBodies* written_;
  std::map<const Sort*, Predicate> sortTests_;
  std::map<const Predicate*, std::map<std::string, Procedure>> procedures_;
  std::vector<std::pair<const Predicate*, std::string>> unwritten_;
  std::size_t queries_ = 0;
};

} // namespace

Specification toProcedures(const Specification& specification, Readings wanted,
                           const std::function<void()>& checkpoint, WrittenBodies* written) {
  return Converter(specification, checkpoint, written).convert(wanted);
}

} // namespace plener::sigma
