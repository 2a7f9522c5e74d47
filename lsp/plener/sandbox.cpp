#include "lsp/plener/sandbox.h"

#include "engine/machine/error_report.h"
#include "engine/values/lists.h"
#include "translators/build.h"

#include <llvm/ADT/STLExtras.h>
#include <set>

namespace plener::lsp::plan {
namespace {

/// For all that one sandbox runs.
constexpr std::uint64_t mostSteps = 1'000'000;
constexpr std::size_t mostBytes = std::size_t{64} << 20;
/// One step may be costly: a product of huge numbers, say.
constexpr std::chrono::seconds longestTime{2};

/// Whether its value depends on nothing but its arguments and on variables, and it changes nothing
/// but those.
bool merelyComputes(const Builtin& procedure) {
  switch (procedure.id) {
  case BuiltinId::Exit:  // It may end a matcher.
  case BuiltinId::Apply: // It finds only the theorems that it has been given.
  case BuiltinId::Char: return true;
  case BuiltinId::Random:
  case BuiltinId::Bound:
  case BuiltinId::Cset:
  case BuiltinId::Pcset:
  case BuiltinId::Pput:
  case BuiltinId::Mess:
  case BuiltinId::HasMatcher: return false;
  default: break;
  }
  constexpr auto sections = std::to_array<std::string_view>(
      {"§1.3", "§1.4", "§1.5", "§1.6", "§1.7", "§1.8", "§1.9", "§1.10", "§1.11", "§1.12", "§1.14",
       "§1.18", "§2.1", "§2.6", "§3.2", "§3.5", "§3.6", "§3.7", "§3.8"});
  return llvm::is_contained(sections, procedure.section);
}

/// The errors that only show what the sandbox lacks.
bool showsLack(ErrorKind kind) {
  return kind == ErrorKind::UnknownProcedure || kind == ErrorKind::UndeclaredVariable ||
         kind == ErrorKind::UnknownConstant || kind == ErrorKind::NoBlock;
}

/// The givings of a name, if they are whole steps and so the latest is the one in force.
bool areSure(const Model& model, std::span<const Giving> givings, const Place& place) {
  // A body may be called after any step.
  if (model.script().isOpen() || (place.inBody && givings.size() > 1))
    return false;
  const check::Outline& outline = model.outline();
  const bool computesConstants =
      outline.computesConstants || outline.mayEvaluate("CSET") || outline.mayEvaluate("PCSET");
  return llvm::all_of(givings, [&](const Giving& giving) {
    const check::Step& step = model.script().steps[giving.step];
    const bool isPlain = giving.isConstant() ? giving.call->items.size() == 3 && !computesConstants
                                             : giving.definition.has_value();
    return isPlain && step.form == giving.call && step.runsOnce && !step.damaged &&
           step.reading == check::Step::Reading::Never;
  });
}

void collectNames(const Node& node, std::set<std::string_view>& seen,
                  std::vector<std::string_view>& fresh) {
  if (!node.isList() && seen.insert(node.text).second)
    fresh.push_back(node.text);
  for (const Node& item : node.items)
    collectNames(item, seen, fresh);
}

} // namespace

bool Sandbox::suits(const Model& model) {
  constexpr std::array needed{"DEFINE", "PROG", "SET", "COND", "HASVAL", "GATE", "APPLY", "QUOTE"};
  return llvm::all_of(needed, [&](const char* name) { return model.givingsOf(name).empty(); });
}

// No file can lie within the folder, should anything ever ask for one.
Sandbox::Sandbox()
    : host_{sources_, unused_, unused_, [](const Diagnostic&) {}, {}, {}},
      engine_({.echo = Echo::None, .memoryLimit = mostBytes, .filesFolder = "/dev/null"}, host_) {
  for (const Builtin& each : allBuiltins())
    if (!merelyComputes(each))
      seal(each.name);
  engine_.machine().limitSteps(mostSteps);
  watchdog_ = std::async(std::launch::async, [this, dropped = inUse_.get_future()] {
    if (dropped.wait_for(longestTime) == std::future_status::timeout)
      engine_.interrupt();
  });
}

void Sandbox::seal(std::string_view name) {
  evaluate(call({}, "DEFINE", word(name, {}),
                list({}, word("LAMBDA", {}), Node::reference(Prefix::Star, "ARGUMENTS", {}),
                     Node::reference(Prefix::Colon, "not known", {}))));
}

void Sandbox::supply(const Model& model, const Node& code, const Place& place) {
  std::set<std::string_view> seen;
  std::vector<std::string_view> pending;
  collectNames(code, seen, pending);
  std::vector<const Giving*> needed;
  while (!pending.empty()) {
    const std::span<const Giving> givings = model.givingsOf(pending.back());
    pending.pop_back();
    if (!areSure(model, givings, place))
      continue;
    for (const Giving& giving : givings)
      if (place.inBody || giving.step < place.step) {
        needed.push_back(&giving);
        collectNames(*giving.call, seen, pending);
      }
  }

  // A name may be computed, so no built-in that the program redefines is left as it was.
  for (const auto& [name, givings] : model.givings())
    if ((findBuiltin(name, Builtin::Role::Function) != nullptr ||
         findBuiltin(name, Builtin::Role::Matcher) != nullptr) &&
        (place.inBody || givings[0].step <= place.step))
      seal(name);
  std::ranges::sort(needed, {}, &Giving::step);
  for (const Giving* giving : needed)
    replay(*giving);
}

void Sandbox::replay(const Giving& giving) {
  if (!giving.isConstant()) {
    evaluate(*giving.call);
    return;
  }
  const Outcome outcome = evaluate(giving.call->items[2]);
  const auto* value = std::get_if<Value>(&outcome);
  engine_.machine().constantNamed(identifier(giving.name().text)).constant =
      value != nullptr ? *value : Value::unassigned();
}

Sandbox::Outcome Sandbox::evaluate(const Node& form) {
  Machine& machine = engine_.machine();
  std::optional<std::string> message;
  try {
    return machine.evaluate(
        machine.runtime.literals.addProgramText(form).value,
        [&](RuntimeError& error) { message = describeError(machine, error, {}).message; });
  } catch (const RuntimeError& error) {
    if (error.kind == ErrorKind::Halt || error.kind == ErrorKind::Limit)
      return Unknown{.tookTooLong = true};
    // A failure has no message. In a run it would go back to some fork.
    return message && !showsLack(error.kind) ? Outcome(Error{*message}) : Unknown();
  } catch (const Interrupted&) {
    machine.limitSteps(1);
    return Unknown{.tookTooLong = true};
  }
}

Value Sandbox::identifier(std::string_view name) {
  return Value::name(engine_.machine().runtime.symbols.intern(name));
}

std::vector<Value> Sandbox::elementsOf(Value list) {
  std::vector<Value> elements;
  for (; list.isList() && list.length() > 0;
       list = lists::rest(engine_.machine().runtime.heap, list))
    elements.push_back(lists::first(engine_.machine().runtime.heap, list));
  return elements;
}

std::string Sandbox::print(Value value) {
  return engine_.machine().runtime.printer.brief(value);
}

} // namespace plener::lsp::plan
