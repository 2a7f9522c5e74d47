#include "lsp/debug/search_tree.h"

#include "lsp/debug/evaluation.h"
#include "lsp/debug/speaker.h"

namespace plener::debug {
namespace {

using State = SearchTree::State;

/// What is kept of a large tree: the end of the path to the present, the last few that have failed
/// beside each node of it, and the newest of the others.
constexpr std::size_t longestPath = 300;
constexpr std::size_t mostBeside = 8;
constexpr std::size_t newest = 400;
constexpr std::size_t mostKept = 1500;
constexpr std::size_t mostOpenShown = 3;

class Gardener {
public:
  explicit Gardener(Run& run) : run_(run), machine_(run.machine()) { tree_.nodes.resize(1); }

  void observe(const Happening& now) {
    const std::size_t forks = machine_.forks.count();
    if (now.resumes())
      failBackTo(forks < owners_.size() ? owners_[forks] : tree_.current);
    // Each fork is followed by an event before anything can remove it.
    const bool hasForked =
        std::exchange(forksMade_, machine_.statistics.forks) != machine_.statistics.forks;
    owners_.resize(forks, tree_.current);
    if (hasForked && forks != 0)
      owners_.back() = tree_.current;

    if (now.event == Event::Form && !tree_.nodes[0].place.known()) {
      tree_.nodes[0].place = placeOf(now.point);
      tree_.nodes[0].label = run_.debuggee().excerpt(tree_.nodes[0].place);
    } else if (now.event == Event::TheoremTried ||
               (now.event >= Event::Tries && now.event <= Event::Answered)) {
      take(now);
    }
  }

  SearchTree finish() {
    if (tree_.nodes.size() > mostKept || depthOf(tree_.current) > longestPath)
      prune();
    const std::span<const Forks::Fork> forks = machine_.forks.all();
    for (auto number =
             static_cast<std::uint32_t>(forks.size() - std::min(forks.size(), longestPath));
         number < forks.size(); ++number)
      if (isProgramsOwn(forks[number]) && (owners_[number] != 0 || tree_.omitted == 0))
        addOpen(openFork(machine_, number), owners_[number]);
    if (run_.now().resumes())
      addOpen(resumedFork(machine_), tree_.current);
    return std::move(tree_);
  }

private:
  Span placeOf(Point point) const { return writtenPlace(machine_.runtime.literals, point); }

  std::size_t depthOf(std::size_t node) const {
    std::size_t depth = 0;
    for (; node != 0; node = tree_.nodes[node].parent)
      ++depth;
    return depth;
  }

  void failBackTo(std::size_t owner) {
    for (; tree_.current > owner; tree_.current = tree_.nodes[tree_.current].parent)
      tree_.nodes[tree_.current].state = State::Failed;
  }

  void take(const Happening& now) {
    const Frame frame = now.point.frame;
    const bool isTheorem = now.event == Event::TheoremTried;
    // The value of a library's choice may well be the user's, but none of its code is.
    if (!frame.unit().hasSteps && (isTheorem || now.event == Event::Tries))
      return;
    const Span place = placeOf(now.point);
    const Speaker say(run_, place);
    std::optional<std::string> label;
    if (isTheorem)
      label = say.notation().procedureName(machine_, frame.unit().procedure);
    else
      label = now.event == Event::Tries ? run_.debuggee().excerpt(place) : say.value(now.subject());
    if (!label)
      return;
    const Point chooser = isTheorem ? Point{frame.returnTo(), frame.caller()} : now.point;
    tree_.nodes.push_back({tree_.current, std::move(*label), say.form(chooser), place});
    tree_.current = tree_.nodes.size() - 1;
    if (tree_.nodes.size() > 8 * mostKept)
      prune();
  }

  void addOpen(const OpenFork& fork, std::size_t parent) {
    const Span place = placeOf(fork.made);
    const Speaker say(run_, place);
    const std::size_t count = fork.left.size();
    const std::size_t shown = count > mostOpenShown + 1 ? mostOpenShown : count;
    for (const Expression& each : std::span(fork.left).first(shown)) {
      const Span written = machine_.runtime.literals.span(each.location);
      if (std::optional<std::string> label = say.alternative(fork, each))
        tree_.nodes.push_back({parent, std::move(*label), say.form(fork.made),
                               written.known() ? written : place, State::Open});
    }
    if (shown < count)
      tree_.nodes.push_back({parent, std::to_string(count - shown) + " more", say.form(fork.made),
                             place, State::Open});
  }

  enum class Fate : std::uint8_t { Dropped, Kept, OnPath, Omitted };

  std::vector<Fate> chooseFates() const {
    const std::vector<SearchTree::Node>& nodes = tree_.nodes;
    std::vector fates(nodes.size(), Fate::Dropped);
    std::size_t kept = 0;
    for (std::size_t node = tree_.current; node != 0; node = nodes[node].parent)
      fates[node] = kept < longestPath ? (++kept, Fate::OnPath) : Fate::Omitted;
    fates[0] = Fate::OnPath;
    std::vector<std::size_t> beside(nodes.size());
    for (std::size_t node = nodes.size(); node-- > 1 && kept < mostKept;) {
      const std::size_t parent = nodes[node].parent;
      const bool isWanted = node + newest >= nodes.size() || fates[node] == Fate::Kept ||
                            (fates[parent] == Fate::OnPath && beside[parent]++ < mostBeside);
      if (fates[node] <= Fate::Kept && isWanted) {
        fates[node] = Fate::Kept;
        fates[parent] = std::max(fates[parent], Fate::Kept);
        ++kept;
      }
    }
    return fates;
  }

  void prune() {
    std::vector<Fate> fates = chooseFates();
    std::vector<SearchTree::Node> old = std::exchange(tree_.nodes, {});
    std::vector<std::size_t> moved(old.size()); // Each node's new number, or that of what hides it.
    for (std::size_t node = 0; node < old.size(); ++node) {
      const std::size_t parent = old[node].parent;
      if (fates[node] <= Fate::Kept &&
          (fates[parent] == Fate::Dropped || fates[parent] == Fate::Omitted))
        fates[node] = fates[parent];
      moved[node] = moved[parent];
      if (fates[node] == Fate::Omitted) {
        tree_.omitted += 1 + old[node].hidden;
      } else if (fates[node] == Fate::Dropped) {
        tree_.nodes[moved[node]].hidden += 1 + old[node].hidden;
      } else {
        old[node].parent = std::exchange(moved[node], tree_.nodes.size());
        tree_.nodes.push_back(std::move(old[node]));
      }
    }
    tree_.current = moved[tree_.current];
    for (std::size_t& owner : owners_)
      owner = moved[owner];
  }

  Run& run_;
  Machine& machine_;
  SearchTree tree_;
  /// For each open fork, the node that was current when it was made.
  std::vector<std::size_t> owners_;
  std::uint64_t forksMade_ = 0;
};

} // namespace

SearchTree growSearchTree(Run& replay, const Run& stopped) {
  Gardener gardener(replay);
  const Moment end = stopped.now().moment;
  replay.follow({[&](const Happening& now) {
                   gardener.observe(now);
                   return now.moment.event >= end.event;
                 },
                 stopped.startOfExpression().event});
  return gardener.finish();
}

} // namespace plener::debug
