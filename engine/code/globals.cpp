#include "engine/code/globals.h"

#include "engine/values/collector.h"

namespace plener {

Globals::Globals(Symbols& symbols, Budget& budget) : budget_(budget) {
  const auto install = [&](std::string_view name, const Builtin& meaning) {
    Global& global = (*this)[symbols.intern(name)];
    (meaning.role == Builtin::Role::Function ? global.function : global.matcher) = &meaning;
  };
  for (const Builtin& each : allBuiltins())
    install(each.name, each);
  for (const BuiltinAlias& alias : builtinAliases())
    install(alias.name, builtin(alias.id));
}

Global& Globals::create(SymbolId name) {
  budget_.charge(sizeof(Global));
  if (bySymbol_.size() <= name)
    bySymbol_.resize(name + 1);
  Global& global = *all_.emplace_back(std::make_unique<Global>());
  global.name = name;
  bySymbol_[name] = &global;
  return global;
}

Global& Globals::addHidden(SymbolId name) {
  budget_.charge(sizeof(Global));
  Global& global = *hidden_.emplace_back(std::make_unique<Global>());
  global.name = name;
  return global;
}

Global& Globals::once(std::uint64_t call) {
  Global*& global = once_[call];
  if (global == nullptr)
    global = &addHidden(noSymbol);
  return *global;
}

void Globals::replace(Global& global, std::optional<Procedure> procedure) {
  if (global.isProcedure())
    ++redefinitions_;
  if (global.isTheorem()) {
    std::erase(theorems_, &global);
    ++theoremsVersion_;
  }
  global.code = nullptr;
  global.constant = Value::unassigned();
  global.closure = Value::nil();
  global.function = nullptr;
  global.matcher = nullptr;
  global.theoremProperties = {};
  global.procedure = std::move(procedure);
  if (global.isTheorem()) {
    theorems_.push_back(&global);
    ++theoremsVersion_;
  }
}

void Globals::makeTabled(Global& global) {
  global.procedure->directory = directories_++;
  global.code = nullptr;
  global.closure = Value::nil();
}

void Globals::visitRoots(Collector& collector) {
  forEach([&](Global& global) {
    collector.visit(global.constant);
    collector.visit(global.closure);
    if (global.procedure)
      collector.visit(global.procedure->definition);
    global.properties.visitRoots(collector);
    global.theoremProperties.visitRoots(collector);
  });
}

std::size_t Globals::bytes() {
  std::size_t total = 0;
  forEach([&](const Global& global) {
    total += sizeof(Global) + global.properties.bytes() + global.theoremProperties.bytes();
  });
  return total;
}

} // namespace plener
