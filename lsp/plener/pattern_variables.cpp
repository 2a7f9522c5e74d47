#include "lsp/plener/pattern_variables.h"

#include <llvm/ADT/STLExtras.h>
#include <set>

namespace plener::lsp::plan {
namespace {

/// Past this many, variables are taken to be in an unknown state, which bounds the work.
constexpr std::size_t mostStatesSought = 64;

/// Whether a part of a pattern belongs to the pattern around it.
bool continuesPattern(const Place& list) {
  return list.role == Role::Pattern || list.role == Role::Patterns;
}

class VariableFinder {
public:
  VariableFinder(const Model& model, const Names& names, const PatternSite& site)
      : model_(model), names_(names), site_(site), start_(site.path) {
    if (site.subject() != nullptr)
      start_.pop_back();
  }

  std::vector<PatternVariable> find() && {
    std::vector<Place> inSubject;
    if (site_.subject() != nullptr)
      forEachPlace(model_, placeWithin(model_, site_.owner(), 2), [&](const Place& place) {
        inSubject.push_back(place);
        if (const auto symbol = names_.symbolOf(*place.node); symbol && place.role != Role::Form)
          changed_.insert(*symbol);
      });
    visit(site_.pattern());
    for (const Place& place : inSubject)
      if (PatternVariable* variable = variableAt(place))
        variable->needsState = true;
    return std::move(variables_);
  }

private:
  PatternVariable* variableAt(const Place& place) {
    const std::optional<SymbolId> symbol = names_.symbolOf(*place.node);
    const SymbolKind kind = symbol ? names_.index[*symbol].kind : SymbolKind::Keyword;
    if (kind != SymbolKind::Variable && kind != SymbolKind::Parameter)
      return nullptr;
    const auto [position, isNew] = positions_.try_emplace(*symbol, variables_.size());
    if (isNew && place.isDeclaration())
      variables_.push_back({*symbol, /*isOwn=*/true, stateOfOwn(place)});
    else if (isNew && variables_.size() < mostStatesSought)
      variables_.push_back({*symbol, /*isOwn=*/false, findState(model_, names_, *symbol, start_)});
    else if (isNew)
      variables_.push_back({*symbol, /*isOwn=*/false});
    return &variables_[position->second];
  }

  VariableState stateOfOwn(const Place& declaration) const {
    return {initialised_ == declaration.node ? VariableState::Kind::SomeValue
                                             : VariableState::Kind::NoValue};
  }

  void visit(const Place& place) {
    if (place.role == Role::Variable && !place.node->items.empty())
      initialised_ = place.node->items.data();
    if (PatternVariable* variable = variableAt(place);
        variable != nullptr && !place.isDeclaration())
      mention(*variable, place);

    const bool repeats = place.calls(BuiltinId::StarMatcher);
    repetitions_ += repeats ? 1 : 0;
    for (std::size_t index = 0; index < place.node->items.size(); ++index) {
      const std::size_t sure = bound_.size();
      visit(placeWithin(model_, place, index));
      if (!matchesAllParts(place))
        bound_.resize(sure);
    }
    repetitions_ -= repeats ? 1 : 0;
  }

  void mention(PatternVariable& variable, const Place& place) {
    const bool isBound =
        llvm::is_contained(bound_, variable.symbol) && !forgotten_.contains(variable.symbol);
    const PatternVariable::Mention mention{place.node, actionOf(variable, place, isBound)};
    variable.mentions.push_back(mention);
    const bool overwrites = simpleVersion(place.node->prefix) == Prefix::Star;
    variable.needsState = variable.needsState || (!overwrites && !isBound);
    if (mention.isMatched() && !isBound)
      bound_.push_back(variable.symbol);
    if (mention.action == Action::Assigns || mention.action == Action::Passes)
      changed_.insert(variable.symbol);
    if (place.isOwnedBy(BuiltinId::Unassign))
      forgotten_.insert(variable.symbol);
  }

  Action actionOf(const PatternVariable& variable, const Place& place, bool isBound) const {
    if (place.quoting != site_.pattern().quoting)
      return Action::Passes;
    if (place.role != Role::Pattern)
      return place.role == Role::AssignedName ? Action::Assigns : Action::Reads;
    if (simpleVersion(place.node->prefix) == Prefix::Star)
      return Action::Binds;
    if (!isBound && changed_.contains(variable.symbol))
      return Action::ComparesOrBinds;
    if (isBound || variable.before.kind == VariableState::Kind::SomeValue)
      return Action::Compares;
    return variable.before.kind == VariableState::Kind::NoValue && variable.mentions.empty() &&
                   repetitions_ == 0
               ? Action::Binds
               : Action::ComparesOrBinds;
  }

  const Model& model_;
  const Names& names_;
  const PatternSite& site_;
  Path start_; ///< To the expression before which the state is wanted.
  std::vector<PatternVariable> variables_;
  std::map<SymbolId, std::size_t> positions_;
  std::vector<SymbolId> bound_;  ///< Those that the match is sure to have given a value by now.
  std::set<SymbolId> changed_;   ///< Those that a form may have assigned since the call began.
  std::set<SymbolId> forgotten_; ///< Those of them that it may have unassigned.
  std::size_t repetitions_ = 0;
  const Node* initialised_ = nullptr;
};

} // namespace

const Node* PatternSite::subject() const {
  const std::vector<Node>& items = owner().node->items;
  return owner().calls(BuiltinId::Is) && items.size() == 3 ? &items[2] : nullptr;
}

std::optional<PatternSite> findPattern(const Path& path) {
  for (std::size_t size = path.size(); size > 1; --size) {
    const Place& list = path[size - 2];
    if (path[size - 1].role == Role::Pattern &&
        (!continuesPattern(list) || list.calls(BuiltinId::Is)))
      return PatternSite{{path.begin(), path.begin() + static_cast<std::ptrdiff_t>(size)}};
  }
  return std::nullopt;
}

std::vector<PatternVariable> findPatternVariables(const Model& model, const Names& names,
                                                  const PatternSite& site) {
  return VariableFinder(model, names, site).find();
}

} // namespace plener::lsp::plan
