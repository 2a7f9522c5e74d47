#include "lsp/sigma/dynamic_variables.h"

namespace plener::lsp::sigma_support {

DynamicVariables::Owner DynamicVariables::addClosed() {
  owners_.emplace_back();
  return owners_.size() - 1;
}

DynamicVariables::Owner DynamicVariables::addOpen(std::string_view name) {
  open_.emplace(name, owners_.size());
  return addClosed();
}

DynamicVariables::Use DynamicVariables::use(Owner owner, std::string_view variable) {
  const auto [entry, isNew] = owners_[owner].uses.try_emplace(variable, uses_);
  uses_ += isNew ? 1 : 0;
  return entry->second;
}

void DynamicVariables::resolve(const std::function<void()>& checkpoint) {
  classes_.grow(uses_);
  std::vector<bool> isCalled(owners_.size());
  for (const Body& owner : owners_)
    for (const std::string_view name : owner.callees)
      if (const auto callee = open_.find(name); callee != open_.end())
        isCalled[callee->second] = true;
  for (Owner root = 0; root < owners_.size(); ++root) {
    if (!isCalled[root] && !owners_[root].callees.empty()) {
      checkpoint();
      joinWithCallees(root);
    }
  }
  classes_.compress();
}

void DynamicVariables::joinWithCallees(Owner root) {
  std::map<std::string_view, Use> state;
  std::set<Owner> seen{root};
  for (std::vector<Owner> pending{root}; !pending.empty();) {
    const Body& body = owners_[pending.back()];
    pending.pop_back();
    for (const auto& [name, use] : body.uses)
      classes_.join(state.try_emplace(name, use).first->second, use);
    for (const std::string_view name : body.callees)
      if (const auto callee = open_.find(name);
          callee != open_.end() && seen.insert(callee->second).second)
        pending.push_back(callee->second);
  }
}

} // namespace plener::lsp::sigma_support
