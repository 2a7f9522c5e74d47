#include "lsp/plener/computed_names.h"

namespace plener::lsp::plan {
namespace {

/// Whether it chooses theorems by more than the names that are written in it.
bool recommendsByData(const Place& place) {
  if (place.calls(BuiltinId::Putrec) ||
      (place.role == Role::Keyword && place.node->text == "FILTER"))
    return true;
  const bool isPlain = place.calls(BuiltinId::NonMatcher) || place.calls(BuiltinId::AutMatcher) ||
                       place.calls(BuiltinId::EtMatcher) || place.calls(BuiltinId::TestMatcher) ||
                       place.calls(BuiltinId::OneOfMatcher) || place.node->items.empty();
  return place.inRecommendation &&
         (place.node->kind == Node::Kind::Reference || (place.isCall() && !isPlain));
}

} // namespace

void ComputedNames::notePlace(const Place& place, Role due) {
  if (due != place.role)
    computed_.insert(due);
  if (recommendsByData(place))
    computed_.insert(Role::TheoremName);
}

bool ComputedNames::computes(const Model& model, SymbolKind kind) const {
  switch (kind) {
  case SymbolKind::Function:
  case SymbolKind::Macro: return model.runsData() || computed_.contains(Role::GlobalName);
  case SymbolKind::Theorem: return computed_.contains(Role::TheoremName);
  case SymbolKind::Constant: return computed_.contains(Role::GivenName);
  case SymbolKind::Label: return computed_.contains(Role::LabelName);
  case SymbolKind::Variable:
  case SymbolKind::Parameter:
    return computed_.contains(Role::ReadName) || computed_.contains(Role::AssignedName);
  default: return false;
  }
}

void ComputedNames::addUses(const Model& model, Index& index) const {
  for (SymbolId id = 0; id < index.symbols().size(); ++id)
    if (const auto word = words_.find(index[id].name);
        word != words_.end() && !index[id].isBuiltin && computes(model, index[id].kind))
      index.add(Occurrence{.span = word->second, .symbol = id, .isImplied = true});
}

} // namespace plener::lsp::plan
