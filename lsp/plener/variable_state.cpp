#include "lsp/plener/variable_state.h"

#include "translators/build.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

using State = VariableState::Kind;
using Places = std::span<const Place>;

bool holds(const Node& outer, const Node& inner) {
  return outer.span.file == inner.span.file && outer.span.begin <= inner.span.begin &&
         inner.span.end <= outer.span.end;
}

bool isRepeated(const Model& model, const Place& list) {
  return list.calls(BuiltinId::Loop) || list.calls(BuiltinId::For) ||
         list.calls(BuiltinId::While) || list.calls(BuiltinId::Until) ||
         list.calls(BuiltinId::StarMatcher) ||
         llvm::any_of(declaredBy(model, list),
                      [](const Place& name) { return name.role == Role::Statement; });
}

/// Whether it evaluates later arguments before earlier ones.
bool runsOutOfOrder(const Place& list) {
  return list.calls(BuiltinId::Is) || list.calls(BuiltinId::Find) ||
         list.calls(BuiltinId::AllValues);
}

bool loadsFile(const Node& node) {
  return check::isCallOf(node, "LOAD") || llvm::any_of(node.items, loadsFile);
}

/// Whether the variable may be changed in a way that the text around it does not show.
bool isExposed(const Model& model, const Names::Entry& entry, const Node& scope) {
  const check::Outline& outline = model.outline();
  const std::string& name = entry.places[0].node->text;
  const bool usesData = model.runsData() || outline.computesVariables || model.script().isOpen();
  if (entry.isDynamic || (usesData && outline.mentioned.contains(name)) || loadsFile(scope))
    return true;
  // A failure would bring such a value back from further on.
  return llvm::any_of(outline.uses,
                      [&](const check::Use& use) {
                        return use.permanent && use.name.text == name && holds(scope, *use.node);
                      }) ||
         llvm::any_of(entry.places, [](const Place& place) { return place.isQuoted; });
}

bool mayChange(const Place& use) {
  return use.role == Role::AssignedName || simpleVersion(use.node->prefix) == Prefix::Star;
}

bool isComputed(const Node& form) {
  return check::isCall(form) || form.kind == Node::Kind::Reference ||
         llvm::any_of(form.items, isComputed);
}

/// The form that is written for a value, if it needs nothing else.
std::optional<Node> literalOf(const Node& form) {
  if (isComputed(form) && !check::isCallOf(form, "QUOTE"))
    return std::nullopt;
  return form;
}

class StateFinder {
public:
  /// `scope` leads from the list that declares the variable to the expression.
  StateFinder(const Model& model, const Names::Entry& entry, Places scope)
      : model_(model), entry_(entry), scope_(scope) {}

  VariableState find(const Place& declaration) const {
    const std::vector<Place> before = usesBefore();
    const auto change = llvm::find_if(llvm::reverse(before), mayChange);
    if (change != before.rend())
      return stateAfter(*change);
    if (declaration.role == Role::Parameter || scope_[0].calls(BuiltinId::Loop) ||
        scope_[0].calls(BuiltinId::For))
      return {State::SomeValue};
    if (const Node* value = initialValueOf(*declaration.node))
      return {State::SomeValue, call({}, "QUOTE", *value)};
    const bool wasMatched =
        llvm::any_of(before, [](const Place& use) { return use.role == Role::Pattern; });
    return {wasMatched ? State::Unknown : State::NoValue};
  }

private:
  /// Those that may run between the declaration and the expression.
  std::vector<Place> usesBefore() const {
    const Node& expression = *scope_.back().node;
    Offset horizon = expression.span.begin;
    bool repeats = false;
    for (const Place& list : scope_.first(scope_.size() - 1)) {
      const bool isLoop = isRepeated(model_, list);
      repeats = repeats || isLoop;
      if (isLoop || runsOutOfOrder(list))
        horizon = std::max(horizon, list.node->span.end);
    }
    std::vector<Place> uses;
    for (const Place& use : entry_.places)
      if (!isDeclaration(use) && use.node->span.begin < horizon &&
          (repeats || !holds(expression, *use.node)))
        uses.push_back(use);
    return uses;
  }

  const Node* initialValueOf(const Node& name) const {
    for (const Node& list : scope_[0].node->items)
      for (const Node& item : list.items)
        if (item.items.size() == 2 && item.items.data() == &name)
          return &item.items[1];
    return nullptr;
  }

  /// Known if the last change is a SET that is a statement of its own on the way here.
  VariableState stateAfter(const Place& change) const {
    for (const Place& list : scope_.first(scope_.size() - 1)) {
      if (isRepeated(model_, list) || runsOutOfOrder(list))
        break;
      for (std::size_t at = 1; at < list.node->items.size(); ++at) {
        const Node& statement = list.node->items[at];
        if (check::nameGivenTo("SET", statement) == change.node && statement.items.size() == 3 &&
            (roleWithin(list, at) == Role::Statement || list.calls(BuiltinId::Do)))
          return {State::SomeValue, literalOf(statement.items[2])};
      }
    }
    return {};
  }

  const Model& model_;
  const Names::Entry& entry_;
  Places scope_;
};

} // namespace

VariableState findState(const Model& model, const Names& names, SymbolId variable,
                        const Path& path) {
  const Names::Entry& entry = names.entries[variable];
  for (std::size_t depth = path.size(); depth-- > 0;)
    for (const Place& declaration : declaredBy(model, path[depth])) {
      if (names.symbolOf(*declaration.node) != variable)
        continue;
      if (isExposed(model, entry, *path[depth].node))
        return {};
      return StateFinder(model, entry, Places(path).subspan(depth)).find(declaration);
    }
  return {};
}

} // namespace plener::lsp::plan
