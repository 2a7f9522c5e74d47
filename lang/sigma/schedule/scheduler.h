#pragma once

#include "lang/sigma/schedule/parts.h"
#include "lang/source/diagnostic.h"

#include <functional>
#include <set>

namespace plener::sigma {

inline std::string withMark(std::string reading, std::size_t place, char mark) {
  reading[place] = mark;
  return reading;
}

/// Orders the parts of formulas, and finds which readings of predicates are good. A *reading* has
/// an `i` for each place that is known, and an `o` for each other.
class Scheduler {
public:
  /// `checkpoint`, if set, is called now and then. If it throws, the scheduler is of no more use.
  explicit Scheduler(const Declarations& declarations, std::function<void()> checkpoint = {})
      : declarations_(declarations), checkpoint_(std::move(checkpoint)) {}

  const Body& bodyOf(const Predicate& predicate);
  bool isGood(const Predicate& predicate, const std::string& reading);
  /// The good readings in which no known place could be spared.
  std::vector<std::string> leastReadings(const Predicate& predicate);

  /// The `unbound` error, at `span`, unless the body can be scheduled and binds all its places.
  std::optional<Diagnostic> findFault(const Body& body, std::string_view reading, Span span);
  /// Puts the parts in order, and gives each its reading. There must be no fault.
  void schedule(Body& body, std::string_view reading);

private:
  class Attempt;
  using Key = std::pair<const Predicate*, std::string>;

  /// A reading is taken to be good until its body has been seen to fail.
  struct Assumption {
    bool holds = true;
    std::set<const Key*> dependants = {};
  };

  bool assume(Key key, const Key* dependant);
  void settle();
  void spend(std::size_t effort);
  Attempt settledAttempt(const Body& body, std::string_view reading);

  const Declarations& declarations_;
  std::function<void()> checkpoint_;
  std::size_t effort_ = 0; ///< Parts looked at since the last checkpoint.
  std::map<const Predicate*, Body> bodies_;
  std::map<Key, Assumption> assumptions_;
  std::vector<const Key*> untested_;
};

/// Reports every definition, T-formula and query of a checked specification that cannot be
/// scheduled.
void checkBinding(const Specification& specification, Diagnostics& diagnostics,
                  const std::function<void()>& checkpoint);

} // namespace plener::sigma
