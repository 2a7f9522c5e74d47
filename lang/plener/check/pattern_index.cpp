#include "lang/plener/check/pattern_index.h"

#include "lang/plener/check/shapes.h"

namespace plener::check {
namespace {

/// A goal that the index cannot narrow down to this many patterns is taken to be met.
constexpr std::size_t mostCompared = 64;

/// Equal atoms have equal keys, however they are written; reals are not told apart,
/// nor are atoms that differ only far from their start.
std::string keyOfAtom(const Node& atom) {
  constexpr std::size_t longest = 256;
  if (atom.isIdentifier())
    return atom.text.substr(0, longest);
  if (atom.kind == Node::Kind::String || atom.kind == Node::Kind::Character)
    return (atom.kind == Node::Kind::String ? "!\"" : "!'") + atom.text.substr(0, longest);
  if (atom.kind == Node::Kind::Real)
    return "0.0";
  const std::size_t digits = atom.text.find_first_not_of("+-0");
  std::string key = atom.kind == Node::Kind::Scale ? "*0" : "0";
  if (digits != std::string::npos)
    key += (atom.text.front() == '-' ? "-" : "") + atom.text.substr(digits, longest);
  return key;
}

std::optional<std::string> keyOf(const Node& list, std::size_t facet) {
  const Nodes items = list.items;
  if (facet == 0)
    return hasSegment(items) ? std::nullopt : std::optional(std::to_string(items.size()));
  if (facet > items.size() || hasSegment(items.first(facet)) || !isAtom(items[facet - 1]))
    return std::nullopt;
  return keyOfAtom(items[facet - 1]);
}

bool elementsMayMatch(const Node& a, const Node& b) {
  if (isAtom(a) && isAtom(b))
    return keyOfAtom(a) == keyOfAtom(b);
  if (a.isList(Bracket::Round) && b.isList(Bracket::Round))
    return mayMatch(a, b);
  const auto isWrittenOut = [](const Node& node) {
    return isAtom(node) || node.isList(Bracket::Round);
  };
  return !isWrittenOut(a) || !isWrittenOut(b);
}

} // namespace

bool mayMatch(const Node& a, const Node& b) {
  const std::size_t shared = std::min(a.items.size(), b.items.size());
  for (std::size_t i = 0; i < shared; ++i) {
    if (isSegment(a.items[i]) || isSegment(b.items[i]))
      return true;
    if (!elementsMayMatch(a.items[i], b.items[i]))
      return false;
  }
  // What is left over can match nothing only if it is made of segments; the first stands for all.
  const auto& longer = a.items.size() > shared ? a.items : b.items;
  return longer.size() == shared || isSegment(longer[shared]);
}

void PatternIndex::add(const Node& pattern) {
  if (!pattern.isList(Bracket::Round))
    return addUnknown();
  all_.push_back(&pattern);
  for (std::size_t i = 0; i < facets_.size(); ++i) {
    const auto key = keyOf(pattern, i);
    Patterns& alike = key ? facets_[i].byKey[*key] : facets_[i].undecided;
    if (i == 1 && key && alike.empty() && pattern.items.front().isIdentifier())
      firstWords_.push_back(pattern.items.front().text);
    alike.push_back(&pattern);
  }
}

bool PatternIndex::mayMeet(const Node& goal) const {
  if (hasUnknown_)
    return true;
  using Range = std::span<const Node* const>;
  std::array<Range, 2> fewest{all_, {}};
  const auto count = [](const std::array<Range, 2>& parts) {
    return parts[0].size() + parts[1].size();
  };
  for (std::size_t i = 0; i < facets_.size(); ++i) {
    const auto key = keyOf(goal, i);
    if (!key)
      continue;
    std::array<Range, 2> candidates{facets_[i].undecided, {}};
    if (const auto alike = facets_[i].byKey.find(*key); alike != facets_[i].byKey.end())
      candidates[1] = alike->second;
    if (count(candidates) < count(fewest))
      fewest = candidates;
  }
  const auto meets = [&goal](const Node* pattern) { return mayMatch(goal, *pattern); };
  return count(fewest) > mostCompared || std::any_of(fewest[0].begin(), fewest[0].end(), meets) ||
         std::any_of(fewest[1].begin(), fewest[1].end(), meets);
}

} // namespace plener::check
