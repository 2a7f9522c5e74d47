#pragma once

#include "lsp/sigma/dynamic_variables.h"
#include "lsp/sigma/names.h"

#include <unordered_map>

namespace plener::lsp::sigma_support {

using Role = Occurrence::Role;

/// Makes the symbols, and knows which one a name means in the item at hand.
class Scopes {
public:
  Scopes(const Source& source, std::vector<Entity>& entities)
      : source_(source), entities_(entities) {}

  /// Call one of these at the start of each item.
  void enter();
  void enterStatement();
  void enterProcedure(std::string_view name, bool isClosed);

  /// A name that holds in the whole item: one in its head, or a query's free variable.
  void declareLocal(Entity::Kind kind, Span name, std::string_view sort = {});

  /// A variable with a scope of its own. Its uses know it by the place of its name.
  void bind(Entity::Kind kind, Span name, std::string_view sort = {});
  void useBound(Span binder, Span name) { occur(bound_.at(binder.begin), name); }

  /// `implicit` is what it is if nothing has declared it, outside a T-procedure.
  void useFree(Span name, Role role, Entity::Kind implicit, std::string_view sort = {});

  /// A predicate or a procedure, which a parameter may hide.
  void useCallee(Span name);

  void useGlobal(Span name, Role role = Role::Read);

  /// `"oak"` is the same symbol as `oak`.
  void useConstant(Span span, Role role);
  /// Each symbol that has been met may also be meant there, though it is not written.
  void implyConstants(Span place);

  bool isParameter(std::string_view name) const { return locals_.contains(name); }

  Index finish(const std::function<void()>& checkpoint) &&;

private:
  struct Mention {
    DynamicVariables::Use use;
    Span name;
    Role role;
    DynamicVariables::Owner owner;
  };

  SymbolId add(Symbol symbol, const Entity& entity);
  SymbolId addLocal(Entity::Kind kind, Span name, std::string_view sort);
  SymbolId global(std::string_view name, Entity::Kind kind);
  void occur(SymbolId symbol, Span name, Role role = Role::Read);

  using Symbols = std::unordered_map<std::string_view, SymbolId>;

  const Source& source_;
  std::vector<Entity>& entities_;
  Index index_;
  Symbols globals_;
  Symbols constants_;
  std::map<std::string_view, SymbolId> locals_;
  std::unordered_map<Offset, SymbolId> bound_;
  DynamicVariables dynamics_;
  std::optional<DynamicVariables::Owner> owner_; ///< None outside T-procedures.
  std::vector<Mention> mentions_;
};

} // namespace plener::lsp::sigma_support
