#pragma once

#include "lang/plener/check/reporter.h"
#include "lang/plener/check/script.h"

#include <array>
#include <unordered_map>

namespace plener::check {

/// What a DEFINE, a CSET or one of their kin makes of a name, as far as a call can tell.
struct Meaning {
  /// Unknown is a definition that cannot be read from the text.
  enum class Kind : std::uint8_t { Function, Matcher, Theorem, Constant, Unknown };

  Kind kind;
  bool variadic = false;          ///< Its one parameter collects all the arguments.
  std::vector<bool> starred = {}; ///< For each parameter.
  bool evaluatesAll = true;       ///< None is starred.
  bool closure = false;           ///< #DEFINE gives it.

  bool operator==(const Meaning&) const = default;
  bool accepts(std::size_t count) const { return variadic || count == starred.size(); }
};

/// A meaning, and the name in a DEFINE or CSET that gives it.
struct GivenMeaning {
  const Meaning* meaning;
  const Node* name;
};

/// What a name may mean at some moment.
struct PossibleMeanings {
  bool original = true; ///< It may still be as it was at the start: built in, or undefined.
  std::vector<GivenMeaning> given = {};

  bool mayBe(Meaning::Kind kind) const;
};

/// The one name space of procedures and constants (§1.14), as it changes from step to step.
/// A definition that is a step of its own replaces the one before. Any other, be it in a body,
/// under a condition or quoted, adds a possibility for the rest of the run.
class Meanings {
public:
  explicit Meanings(const Script& script);

  PossibleMeanings at(std::string_view name, Moment moment) const;
  /// The name in its first DEFINE or CSET, or null.
  const Node* firstGiven(std::string_view name) const;
  /// The names that ever have such a meaning, in the order they get it.
  const Names& namesOf(Meaning::Kind kind) const;

private:
  static constexpr std::size_t never = SIZE_MAX;

  struct Variant {
    Meaning meaning;
    const Node* name;
    std::size_t possibleFrom = never; ///< The first step that may give it.
    std::size_t sureUntil = 0;        ///< One past the last step that is sure to give it.
  };
  struct Replacement {
    std::size_t step;
    std::size_t variant;
    const Node* name;
  };
  struct History {
    std::vector<Variant> variants;
    std::vector<Replacement> replacements;
  };

  void collect(const Node& node, std::size_t step, bool sure);
  void give(const Node& name, Meaning meaning, std::size_t step, bool sure);

  std::unordered_map<std::string_view, History> histories_;
  std::array<Names, static_cast<std::size_t>(Meaning::Kind::Unknown) + 1> names_;
};

} // namespace plener::check
