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

/// Whether it may run code that the program does not show.
bool runsUnseen(const Model& model, const Names& names, const Place& scope) {
  bool found = false;
  forEachPlace(model, scope, [&](const Place& place) {
    found = found || place.calls(BuiltinId::Load) ||
            (names.callsUnknown && place.isCall() && place.builtin == nullptr &&
             !place.node->items.empty());
  });
  return found;
}

/// Whether the variable may be changed in a way that the text around it does not show.
bool isExposed(const Model& model, const Names& names, const Names::Entry& entry,
               const Place& scope) {
  const check::Outline& outline = model.outline();
  const std::string& name = entry.places[0].node->text;
  const bool usesData = model.runsData() || outline.computesVariables || model.script().isOpen();
  if (entry.isDynamic || (usesData && outline.mentioned.contains(name)) ||
      runsUnseen(model, names, scope))
    return true;
  // A failure would bring such a value back from further on.
  return llvm::any_of(outline.uses, [&](const check::Use& use) {
    return use.permanent && use.name.text == name && holds(*scope.node, *use.node);
  });
}

/// Whether it may leave a variable that had a value with none (§5.4).
bool mayForget(const Place& use) {
  const bool callsTheorems = use.isOwnedBy(BuiltinId::Goal) || use.isOwnedBy(BuiltinId::Achieve) ||
                             use.isOwnedBy(BuiltinId::Draw) || use.isOwnedBy(BuiltinId::Change) ||
                             use.isOwnedBy(BuiltinId::Apply);
  return use.isOwnedBy(BuiltinId::Unassign) || use.isQuoted() ||
         (callsTheorems && use.node->prefix == Prefix::Star);
}

bool mayChange(const Place& use) {
  return use.role == Role::AssignedName || use.isQuoted() ||
         simpleVersion(use.node->prefix) == Prefix::Star;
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

/// Whether a list runs the part at that index, and goes on only if it is true.
bool needsTrue(const Place& list, std::size_t index) {
  return list.calls(BuiltinId::And) || (list.calls(BuiltinId::While) && index == 1) ||
         (list.calls(BuiltinId::Unfalse) && index + 1 == list.node->items.size()) ||
         (list.role == Role::Forms && list.isOwnedBy(BuiltinId::Cond) && index == 0);
}

/// Whether a list has run the part at that index by the time that it runs any later one.
bool runsFirst(const Place& list, std::size_t index) {
  return roleWithin(list, index) == Role::Statement || list.calls(BuiltinId::Do) ||
         list.calls(BuiltinId::And) || list.calls(BuiltinId::Gate) ||
         list.calls(BuiltinId::Unfalse) || list.calls(BuiltinId::While) ||
         list.calls(BuiltinId::Loop) || list.calls(BuiltinId::For) ||
         (list.role == Role::Forms && !list.isOwnedBy(BuiltinId::Form));
}

class StateFinder {
public:
  /// `scope` leads from the list that declares the variable to the expression.
  StateFinder(const Model& model, const Names& names, SymbolId variable, Places scope)
      : model_(model), names_(names), variable_(variable), scope_(scope), before_(usesBefore()) {}

  VariableState find(const Place& declaration) const {
    const Node* initial = initialValueOf(*declaration.node);
    const bool startsWithValue = initial != nullptr || declaration.role == Role::Parameter ||
                                 scope_[0].calls(BuiltinId::Loop) ||
                                 scope_[0].calls(BuiltinId::For);
    const auto change = llvm::find_if(llvm::reverse(before_), mayChange);
    if (change == before_.rend() && initial != nullptr)
      return {State::SomeValue, call({}, "QUOTE", *initial)};
    if (const Node* form = change != before_.rend() ? formSetBy(*change) : nullptr)
      return {State::SomeValue, literalOf(*form)};
    if (startsWithValue || wasGivenValue())
      return {llvm::any_of(before_, mayForget) ? State::Unknown : State::SomeValue};
    const bool isUntouched =
        change == before_.rend() &&
        llvm::none_of(before_, [](const Place& use) { return use.role == Role::Pattern; });
    return {isUntouched ? State::NoValue : State::Unknown};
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
    for (const Place& use : names_.entries[variable_].places)
      if (!use.isDeclaration() && use.node->span.begin < horizon &&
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

  /// If the change is a SET that is a statement of its own on the way here.
  const Node* formSetBy(const Place& change) const {
    for (const Place& list : scope_.first(scope_.size() - 1)) {
      if (isRepeated(model_, list) || runsOutOfOrder(list))
        break;
      for (std::size_t at = 0; at < list.node->items.size(); ++at) {
        const Node& statement = list.node->items[at];
        if (check::nameGivenTo("SET", statement) == change.node && statement.items.size() == 3 &&
            runsFirst(list, at))
          return &statement.items[2];
      }
    }
    return nullptr;
  }

  /// Whether something that must have run on the way here gives it a value.
  bool wasGivenValue() const {
    for (std::size_t depth = 0; depth + 1 < scope_.size(); ++depth) {
      const Place& list = scope_[depth];
      for (std::size_t at = scope_[depth + 1].node - list.node->items.data(); at-- > 0;) {
        const Place earlier = placeWithin(model_, list, at);
        // A GO may pass over all that is before a label.
        if (earlier.role == Role::Statement || !runsFirst(list, at))
          break;
        if (givesValue(earlier, needsTrue(list, at)))
          return true;
      }
    }
    return false;
  }

  bool givesValue(const Place& place, bool isTrue) const {
    const auto part = [&](std::size_t index, bool isPartTrue) {
      return index < place.node->items.size() &&
             givesValue(placeWithin(model_, place, index), isPartTrue);
    };
    if (!place.node->isList())
      return names_.symbolOf(*place.node) == variable_ &&
             (place.role == Role::Pattern || place.role == Role::AssignedName);
    if (place.calls(BuiltinId::Set) || place.calls(BuiltinId::Search) ||
        place.calls(BuiltinId::Search1) || (place.calls(BuiltinId::Is) && isTrue))
      return part(1, false);
    const bool runsAll = matchesAllParts(place) || place.calls(BuiltinId::Do) ||
                         place.calls(BuiltinId::Unfalse) || (place.calls(BuiltinId::And) && isTrue);
    for (std::size_t index = 0; runsAll && index < place.node->items.size(); ++index)
      if (part(index, needsTrue(place, index)))
        return true;
    return false;
  }

  const Model& model_;
  const Names& names_;
  SymbolId variable_;
  Places scope_;
  std::vector<Place> before_;
};

} // namespace

VariableState findState(const Model& model, const Names& names, SymbolId variable,
                        const Path& path) {
  const Names::Entry& entry = names.entries[variable];
  for (std::size_t depth = path.size(); depth-- > 0;)
    for (const Place& declaration : declaredBy(model, path[depth])) {
      if (names.symbolOf(*declaration.node) != variable)
        continue;
      if (isExposed(model, names, entry, path[depth]))
        return {};
      return StateFinder(model, names, variable, Places(path).subspan(depth)).find(declaration);
    }
  return {};
}

} // namespace plener::lsp::plan
