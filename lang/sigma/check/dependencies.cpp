#include "lang/sigma/check/dependencies.h"

#include "lang/sigma/check/walk.h"
#include "lang/sigma/declarations.h"

#include <llvm/ADT/SCCIterator.h>

namespace plener::sigma {
namespace {

struct CallNode {
  std::vector<const CallNode*> callees;
};

/// The graph as llvm::scc_iterator wants it, whose names these are.
struct CallGraphTraits {
  using NodeRef = const CallNode*;
  using ChildIteratorType = std::vector<NodeRef>::const_iterator;

  static NodeRef getEntryNode(NodeRef root) { return root; }
  // NOLINTBEGIN(readability-identifier-naming)
  static ChildIteratorType child_begin(NodeRef node) { return node->callees.begin(); }
  static ChildIteratorType child_end(NodeRef node) { return node->callees.end(); }
  // NOLINTEND(readability-identifier-naming)
};

} // namespace

Dependencies::Dependencies(const Specification& specification, Calls calls) {
  std::vector<const Item*> items;
  for (const Item& item : specification.items)
    if (Meaning::of(item).isDefinition() &&
        indices_.emplace(nameOf(item)->text, items.size()).second) {
      items.push_back(&item);
      definitions_.push_back({nameOf(item)->text});
    }

  std::vector<std::size_t> lastCallers(items.size(), items.size());
  for (std::size_t caller = 0; caller < items.size(); ++caller)
    walk(*items[caller], [&](const Reference& reference, const Context& context) {
      const auto found = indices_.find(reference.name.text);
      if (found == indices_.end() || context.parameter(reference.name.text) != nullptr)
        return;
      const std::size_t callee = found->second;
      const bool counts = calls == Calls::All || Meaning::of(*items[callee]).isOpenProcedure();
      if (counts && std::exchange(lastCallers[callee], caller) != caller)
        definitions_[caller].callees.push_back(callee);
    });
  findComponents();
}

std::vector<std::string_view> Dependencies::calleesOf(std::string_view name) const {
  std::vector<std::string_view> names;
  for (const std::size_t callee : at(name).callees)
    names.emplace_back(definitions_[callee].name);
  return names;
}

void Dependencies::findComponents() {
  // The search needs one node from which all are reached. Its own component comes last.
  CallNode root;
  std::vector<CallNode> nodes(definitions_.size());
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    root.callees.push_back(&nodes[index]);
    for (const std::size_t callee : definitions_[index].callees)
      nodes[index].callees.push_back(&nodes[callee]);
  }

  auto component = llvm::scc_iterator<const CallNode*, CallGraphTraits>::begin(&root);
  for (std::size_t number = 0; (*component).front() != &root; ++component, ++number)
    for (const CallNode* node : *component) {
      Definition& definition = definitions_[node - nodes.data()];
      definition.component = number;
      definition.isRecursive = component.hasCycle();
    }
}

} // namespace plener::sigma
