#include "lang/plener/check/dynamic_scope.h"

#include <utility>

namespace plener::check {
namespace {

/// For each vertex, those that may be active just outside it. The first vertices are the scopes;
/// each of the others joins a set of callers to the bodies that they may call.
using Graph = std::vector<std::vector<Index>>;

Graph buildGraph(const Script& script, const Outline& outline) {
  Graph graph(outline.scopes.size());
  const auto addJunction = [&graph](std::vector<Index> callers) {
    graph.push_back(std::move(callers));
    return static_cast<Index>(graph.size() - 1);
  };
  const Index evaluators = addJunction(outline.evaluators);
  const Index theoremCallers = addJunction(outline.theoremCallers);
  graph[theoremCallers].push_back(evaluators);
  const Index closureCallers = addJunction(outline.closureCallers);
  graph[closureCallers].push_back(evaluators);
  std::unordered_map<std::string_view, Index> callersOf;
  for (const auto& [name, callers] : outline.callers)
    callersOf[name] = addJunction(callers);

  for (std::size_t i = 0; i < outline.scopes.size(); ++i) {
    const Scope& scope = outline.scopes[i];
    if (scope.parent != none) {
      graph[i].push_back(scope.parent);
    } else if (scope.isTheorem) {
      graph[i].push_back(theoremCallers);
    } else if (scope.procedure != nullptr) {
      const std::string& name = scope.procedure->text;
      if (const auto callers = callersOf.find(name); callers != callersOf.end())
        graph[i].push_back(callers->second);
      const bool atHand = script.makesNames || script.isOpen() || outline.mentioned.contains(name);
      if (outline.closures.contains(name) || (atHand && outline.computesClosures))
        graph[i].push_back(closureCallers);
      else if (atHand)
        graph[i].push_back(evaluators);
    }
  }
  return graph;
}

class Resolver {
public:
  Resolver(const Script& script, const Outline& outline)
      : outline_(outline), graph_(buildGraph(script, outline)), marks_(graph_.size()),
        edgesLeft_(1'000'000 + 16 * graph_.size()) {}

  DynamicScope resolve() && {
    result_.reach.resize(outline_.declarations.size());
    result_.resolved.resize(outline_.uses.size());
    // In order of appearance, so that the same names are left when the search is given up.
    std::vector<FreeName> freeNames;
    ScopedNameMap<std::size_t> positions;
    for (Index i = 0; i < outline_.uses.size(); ++i) {
      const Use& use = outline_.uses[i];
      if (use.declaration != none) {
        result_.resolved[i] = true;
      } else if (outline_.scopes[outline_.scopes[use.scope].root].procedure != nullptr) {
        const auto [position, isNew] = positions.try_emplace(use.name, freeNames.size());
        (isNew ? freeNames.emplace_back() : freeNames[position->second]).uses.push_back(i);
      }
    }
    for (Index i = 0; i < outline_.declarations.size(); ++i)
      if (const auto found = positions.find(outline_.declarations[i].name);
          found != positions.end())
        freeNames[found->second].declarations.push_back(i);

    for (const FreeName& name : freeNames)
      if (!name.declarations.empty())
        resolveName(name);
    return std::move(result_);
  }

private:
  using Reach = DynamicScope::Reach;

  struct FreeName {
    std::vector<Index> uses;
    std::vector<Index> declarations;
  };

  /// The state of a vertex in the search for one name.
  struct Mark {
    const FreeName* name = nullptr; ///< If it is another, the rest is stale.
    bool declares = false;
    bool sees = false; ///< A declaration may be visible here.
    Reach reach = Reach::Never;
    std::vector<Index> inner = {}; ///< The vertices from which the search came here.
  };

  Mark& mark(Index vertex) {
    if (marks_[vertex].name != name_)
      marks_[vertex] = {.name = name_};
    return marks_[vertex];
  }

  Index rootOf(Index use) const { return outline_.scopes[outline_.uses[use].scope].root; }

  void resolveName(const FreeName& name) {
    name_ = &name;
    for (const Index declaration : name.declarations)
      mark(outline_.declarations[declaration].scope).declares = true;
    // Assigned implies Used, so with it first no vertex is searched twice.
    const bool complete = searchOutwards(Reach::Assigned) && searchOutwards(Reach::Used);
    if (complete)
      spreadInwards();
    for (const Index each : name.declarations)
      result_.reach[each] =
          complete ? mark(outline_.declarations[each].scope).reach : Reach::Assigned;
    for (const Index use : name.uses)
      result_.resolved[use] = !complete || mark(rootOf(use)).sees;
  }

  /// Marks all that encloses the uses of one kind, up to the declarations. False if it gave up.
  bool searchOutwards(Reach reach) {
    std::vector<Index> pending;
    for (const Index use : name_->uses)
      if (outline_.uses[use].mayAssign() == (reach == Reach::Assigned))
        pending.push_back(rootOf(use));
    while (!pending.empty()) {
      const Index vertex = pending.back();
      pending.pop_back();
      if (mark(vertex).reach != Reach::Never)
        continue;
      mark(vertex).reach = reach;
      if (mark(vertex).declares)
        continue;
      if (graph_[vertex].size() > edgesLeft_)
        return false;
      edgesLeft_ -= graph_[vertex].size();
      for (const Index outer : graph_[vertex]) {
        mark(outer).inner.push_back(vertex);
        pending.push_back(outer);
      }
    }
    return true;
  }

  void spreadInwards() {
    std::vector<Index> pending;
    for (const Index declaration : name_->declarations)
      pending.push_back(outline_.declarations[declaration].scope);
    while (!pending.empty()) {
      Mark& visited = mark(pending.back());
      pending.pop_back();
      if (!std::exchange(visited.sees, true))
        pending.insert(pending.end(), visited.inner.begin(), visited.inner.end());
    }
  }

  const Outline& outline_;
  Graph graph_;
  std::vector<Mark> marks_;
  std::size_t edgesLeft_;
  const FreeName* name_ = nullptr;
  DynamicScope result_;
};

} // namespace

DynamicScope resolveDynamicScope(const Script& script, const Outline& outline) {
  return Resolver(script, outline).resolve();
}

} // namespace plener::check
