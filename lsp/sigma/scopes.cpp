#include "lsp/sigma/scopes.h"

#include "lang/sigma/text/printer.h"
#include "lsp/sigma/heads.h"

namespace plener::lsp::sigma_support {

void Scopes::enter() {
  locals_.clear();
  owner_.reset();
}

void Scopes::enterStatement() {
  enter();
  owner_ = DynamicVariables::statements;
}

void Scopes::enterProcedure(std::string_view name, bool isClosed) {
  enter();
  owner_ = isClosed ? dynamics_.addClosed() : dynamics_.addOpen(name);
}

void Scopes::declareLocal(Entity::Kind kind, Span name, std::string_view sort) {
  const auto [entry, isNew] = locals_.try_emplace(source_.textOf(name));
  if (isNew)
    entry->second = addLocal(kind, name, sort);
  occur(entry->second, name, isNew ? Role::Definition : Role::Read);
}

void Scopes::bind(Entity::Kind kind, Span name, std::string_view sort) {
  occur(bound_[name.begin] = addLocal(kind, name, sort), name, Role::Definition);
}

void Scopes::useFree(Span name, Role role, Entity::Kind implicit, std::string_view sort) {
  const std::string_view text = source_.textOf(name);
  if (text == sigma::truthValue)
    occur(global(text, Entity::Kind::TruthValue), name, role);
  else if (owner_)
    mentions_.push_back({dynamics_.use(*owner_, text), name, role, *owner_});
  else
    declareLocal(implicit, name, sort);
}

void Scopes::useCallee(Span name) {
  const std::string_view text = source_.textOf(name);
  if (const auto parameter = locals_.find(text); parameter != locals_.end())
    return occur(parameter->second, name);
  useGlobal(name);
  if (owner_)
    dynamics_.call(*owner_, text);
}

void Scopes::useGlobal(Span name, Role role) {
  if (name.known())
    occur(global(source_.textOf(name), Entity::Kind::Global), name, role);
}

void Scopes::useConstant(Span span, Role role) {
  const bool isQuoted = source_.textOf(span).starts_with('"');
  const Span name = isQuoted ? Span{span.file, span.begin + 1, span.end - 1} : span;
  if (sigma::isName(source_.textOf(name)))
    occur(global(source_.textOf(name), Entity::Kind::Constant), name, role);
}

void Scopes::implyConstants(Span place) {
  for (const auto& [name, symbol] : constants_)
    index_.add({.span = place, .symbol = symbol, .isImplied = true});
}

Index Scopes::finish(const std::function<void()>& checkpoint) && {
  dynamics_.resolve(checkpoint);
  // A variable that is no parameter is defined where it is first written.
  std::ranges::sort(mentions_, {}, [](const Mention& each) {
    return std::tuple(each.role != Role::Definition, each.role != Role::Write, each.name.begin);
  });
  std::vector<std::optional<SymbolId>> symbols(dynamics_.count());
  for (const Mention& each : mentions_) {
    std::optional<SymbolId>& symbol = symbols[dynamics_.variableOf(each.use)];
    const Role role = symbol ? each.role : Role::Definition;
    if (!symbol)
      symbol = add({each.role == Role::Definition ? SymbolKind::Parameter : SymbolKind::Variable,
                    std::string(source_.textOf(each.name)), false, true},
                   {Entity::Kind::Dynamic});
    entities_[*symbol].isInStatements |= each.owner == DynamicVariables::statements;
    occur(*symbol, each.name, role);
  }
  return std::move(index_);
}

SymbolId Scopes::add(Symbol symbol, const Entity& entity) {
  entities_.push_back(entity);
  return index_.add(std::move(symbol));
}

SymbolId Scopes::addLocal(Entity::Kind kind, Span name, std::string_view sort) {
  SymbolKind shown = kind == Entity::Kind::Column ? SymbolKind::Field : SymbolKind::Variable;
  if (kind == Entity::Kind::Argument || kind == Entity::Kind::Parameter)
    shown = SymbolKind::Parameter;
  return add({shown, std::string(source_.textOf(name)), false, true}, {kind, {}, sort});
}

SymbolId Scopes::global(std::string_view name, Entity::Kind kind) {
  const auto [entry, isNew] =
      (kind == Entity::Kind::Constant ? constants_ : globals_).try_emplace(name);
  if (!isNew)
    return entry->second;
  Symbol symbol{SymbolKind::Constant, std::string(name)};
  if (kind == Entity::Kind::TruthValue) {
    symbol.kind = SymbolKind::Variable;
    symbol.isBuiltin = true;
  } else if (kind == Entity::Kind::Global) {
    const sigma::Meaning meaning = source_.declarations()[name];
    symbol.kind = kindOf(meaning);
    symbol.isBuiltin = meaning != sigma::Meaning{} && !itemSpanOf(meaning).known();
  }
  return entry->second = add(std::move(symbol), {kind});
}

void Scopes::occur(SymbolId symbol, Span name, Role role) {
  Entity& entity = entities_[symbol];
  if (entity.kind == Entity::Kind::Undeclared)
    role = Role::Read;
  if (role == Role::Definition && !entity.declared.known())
    entity.declared = name;
  index_.add({name, symbol, role});
}

} // namespace plener::lsp::sigma_support
