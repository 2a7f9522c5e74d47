#pragma once

#include "lang/plener/check/reporter.h"

#include <array>
#include <unordered_map>

namespace plener::check {

/// Whether two L-lists, each a pattern or a form, may match for some values of their variables and
/// calls.
bool mayMatch(const Node& a, const Node& b);

/// The patterns of theorems, or the forms that give assertions.
class PatternIndex {
public:
  /// Anything but an L-list may stand for any list.
  void add(const Node& pattern);
  /// Adds a pattern that cannot be known.
  void addUnknown() { hasUnknown_ = true; }

  /// False only if the L-list `goal` is sure to match none of them.
  bool mayMeet(const Node& goal) const;
  /// The identifiers that the patterns start with.
  const Names& firstWords() const { return firstWords_; }

private:
  using Patterns = std::vector<const Node*>;

  /// The patterns, sorted by one thing that they can differ in.
  struct Facet {
    std::unordered_map<std::string, Patterns> byKey;
    Patterns undecided;
  };

  /// The length, then each of the first few elements.
  std::array<Facet, 5> facets_;
  Patterns all_;
  Names firstWords_;
  bool hasUnknown_ = false;
};

} // namespace plener::check
