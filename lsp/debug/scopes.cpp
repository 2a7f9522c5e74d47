#include "lsp/debug/scopes.h"

#include "engine/besm6/octal.h"
#include "engine/besm6/store.h"
#include "lsp/debug/evaluation.h"
#include "lsp/debug/speaker.h"
#include "lsp/debug/value_items.h"

namespace plener::debug {
namespace {

/// Rows that are made only when they are asked for.
Item paged(std::string name, std::size_t size, std::function<Item(std::size_t)> row) {
  return {std::move(name), "", size, true,
          [row = std::move(row)](std::size_t first, std::size_t count) {
            std::vector<Item> rows;
            for (std::size_t index = first; index < first + count; ++index)
              rows.push_back(row(index));
            return rows;
          }};
}

Item variablesItem(Run& run, const Notation& notation, std::string name,
                   const std::vector<Named>& variables) {
  Item item =
      paged(std::move(name), variables.size(), [&run, &notation, variables](std::size_t index) {
        return variableItem(run, notation, variables[index]);
      });
  item.isPaged = variables.size() > Item::mostUnpaged;
  return item;
}

Item forkItem(Run& run, std::uint32_t number, std::size_t rank) {
  Machine& machine = run.machine();
  const auto fork = std::make_shared<OpenFork>(
      number < machine.forks.count() ? openFork(machine, number) : resumedFork(machine));
  const Span place = writtenPlace(run.machine().runtime.literals, fork->made);
  const Speaker say(run, place);
  Item item = paged(
      std::to_string(rank) + ". " + say.form(fork->made) + " at " + run.debuggee().position(place),
      fork->left.size(), [&run, fork, say](std::size_t index) {
        std::string name = ordinal(index);
        const Expression left = fork->left[index];
        if (fork->kind != OpenFork::Kind::Forms && fork->kind != OpenFork::Kind::Theorems)
          return valueItem(run.machine(), say.notation(), std::move(name), left.value);
        return Item{.name = std::move(name),
                    .value = say.alternative(*fork, left).value_or("(hidden)"),
                    .place = run.machine().runtime.literals.span(left.location)};
      });
  item.value =
      (fork->name.isNil() ? "" : "named " + say.value(fork->name) + "; ") + say.alternatives(*fork);
  item.place = place;
  return item;
}

Item forksItem(Run& run) {
  std::vector<std::uint32_t> numbers;
  const std::span<const Forks::Fork> forks = run.machine().forks.all();
  for (std::uint32_t number = 0; number < forks.size(); ++number)
    if (isProgramsOwn(forks[number]))
      numbers.push_back(number);
  if (run.now().resumes())
    numbers.push_back(run.machine().forks.count());
  const std::size_t count = numbers.size();
  return paged("Forks", count, [&run, count, numbers = std::move(numbers)](std::size_t index) {
    return forkItem(run, numbers[count - index - 1], count - index);
  });
}

std::string effectOf(const Change& change, const Speaker& say) {
  switch (change.kind) {
  case Change::Kind::Link: return "loses its value, with those linked to it";
  case Change::Kind::Added: return "will be erased";
  case Change::Kind::Erased: return "will be put back";
  default:
    return change.old.isLink() ? "back to no value"
                               : "back to " + say.value(change.old, longestRow);
  }
}

Item undoItem(Run& run, Span place) {
  const std::span<const UndoLog::Record> records = run.machine().log.records();
  const auto reader = std::make_shared<std::optional<UndoReader>>();
  return paged("Undo", records.size(),
               [&run, records, reader, say = Speaker(run, place)](std::size_t index) {
                 if (!*reader)
                   reader->emplace(run.machine());
                 const std::size_t number = records.size() - index;
                 const Change change = (*reader)->read(records[number - 1]);
                 const std::optional<std::string> subject = say.subject(change);
                 return Item{std::to_string(number) + ". " + subject.value_or("(internal)"),
                             subject ? effectOf(change, say) : "nothing that the program can see"};
               });
}

Item databaseItem(Run& run, const Notation& notation) {
  Machine& machine = run.machine();
  const auto ids = std::make_shared<std::vector<AssertionId>>();
  return paged(
      "Database", machine.runtime.database.size(), [&machine, &notation, ids](std::size_t index) {
        Database& database = machine.runtime.database;
        if (ids->empty())
          *ids = database.newestFirst();
        const Assertion& assertion = database[(*ids)[index]];
        Item item =
            valueItem(machine, notation, std::to_string(ids->size() - index), assertion.list);
        for (const PropertyList::Property& each : assertion.properties.all())
          item.value += ", " + notation.show(machine, Value::name(each.name), Speaker::brief) +
                        ": " + notation.show(machine, each.value, Speaker::brief);
        return item;
      });
}

Item wordItem(const besm6::Store& store, const Named& variable) {
  const std::optional<besm6::StoreAddress> address = store.addressOf(variable.word);
  Item item{variable.name, besm6::octalWord(store.wordOf(*variable.word))};
  if (address) {
    item = Item::holding(
        item.name, item.value,
        {{"address", besm6::octalAddress(*address)}, {"meaning", store.decode(*address).text}});
    item.address = *address;
  }
  return item;
}

Item machineItem(const besm6::Store& store, const std::vector<Named>& variables) {
  std::vector<Item> registers;
  for (const besm6::NamedRegister& each : store.registers())
    registers.push_back(
        {.name = each.name, .value = besm6::octalAddress(each.address), .address = each.address});
  const besm6::Use use = store.use();
  std::vector<Item> areas;
  areas.reserve(besm6::allAreas.size() + 1);
  for (const besm6::Area area : besm6::allAreas)
    areas.push_back({std::string(besm6::nameOf(area)), std::to_string(use.words[area]) + " words"});
  areas.push_back({"peak", std::to_string(use.peak) + " words"});

  std::vector<Item> rows{Item::holding("registers", "", std::move(registers)),
                         Item::holding("store",
                                       std::to_string(use.total) + " of " +
                                           std::to_string(besm6::storeWords) + " words",
                                       std::move(areas))};
  rows.back().address = 0;
  for (const Named& each : variables)
    rows.push_back(wordItem(store, each));
  return Item::holding("Machine", "", std::move(rows));
}

} // namespace

std::vector<Scope> scopesOf(Run& run) {
  std::vector scopes{Scope::Locals, Scope::Constants, Scope::Forks, Scope::Undo, Scope::Database};
  if (run.machine().store)
    scopes.push_back(Scope::Machine);
  return scopes;
}

Item scopeItem(Run& run, Scope scope, std::size_t depth) {
  Machine& machine = run.machine();
  const Activation activation = activationOf(run, depth);
  const Notation& notation = run.debuggee().notationAt(activation.place);
  switch (scope) {
  case Scope::Locals:
    return variablesItem(run, notation, "Locals", notation.variables(machine, activation));
  case Scope::Constants:
    return variablesItem(run, notation, "Constants", notation.constants(machine));
  case Scope::Forks: return forksItem(run);
  case Scope::Undo: return undoItem(run, activation.place);
  case Scope::Database: return databaseItem(run, notation);
  default: return machineItem(*machine.store, notation.variables(machine, activation));
  }
}

} // namespace plener::debug
