#include "lang/plener/check/outline.h"

namespace plener::check {
namespace {

template <typename Element>
Index nextIndex(const std::vector<Element>& elements) {
  return static_cast<Index>(elements.size());
}

} // namespace

void ScopeRecorder::openRoot(const Definition* definition) {
  open_.push_back(nextIndex(outline_.scopes));
  outline_.scopes.push_back({.root = current(),
                             .procedure = definition != nullptr ? definition->name : nullptr,
                             .isTheorem = definition != nullptr && definition->isTheorem()});
}

void ScopeRecorder::open() {
  const Index parent = current();
  open_.push_back(nextIndex(outline_.scopes));
  outline_.scopes.push_back({.parent = parent, .root = outline_.scopes[parent].root});
}

void ScopeRecorder::close() {
  const Scope& scope = outline_.scopes[current()];
  for (const Index declaration : scope.declarations)
    visible_[outline_.declarations[declaration].name].pop_back();
  if (scope.evaluates && scope.parent != none)
    outline_.scopes[scope.parent].evaluates = true;
  open_.pop_back();
}

void ScopeRecorder::openLoop() {
  loops_.push_back(nextIndex(outline_.loopEnds));
  outline_.loopEnds.push_back(none);
}

void ScopeRecorder::closeLoop() {
  outline_.loopEnds[loops_.back()] = nextIndex(outline_.uses);
  loops_.pop_back();
}

void ScopeRecorder::declare(Declaration declaration) {
  const Index index = nextIndex(outline_.declarations);
  declaration.scope = current();
  outline_.scopes[current()].declarations.push_back(index);
  visible_[declaration.name].push_back({index, loops_.size()});
  outline_.declarations.push_back(declaration);
}

void ScopeRecorder::use(Use use) {
  use.scope = current();
  if (const auto& candidates = visible_[use.name]; !candidates.empty()) {
    const auto [declaration, loopDepth] = candidates.back();
    // A body does not see the variables around its DEFINE.
    const Index declaredIn = outline_.declarations[declaration].scope;
    if (outline_.scopes[declaredIn].root == outline_.scopes[use.scope].root) {
      use.declaration = declaration;
      use.loop = loopDepth < loops_.size() ? loops_[loopDepth] : none;
    }
  }
  outline_.uses.push_back(use);
}

void ScopeRecorder::evaluate() {
  outline_.scopes[current()].evaluates = true;
  outline_.evaluators.push_back(current());
}

} // namespace plener::check
