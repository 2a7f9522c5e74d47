#pragma once

#include "lang/sigma/schedule/scheduler.h"

#include <deque>

namespace plener::sigma {

/// How the rows of each class of a flat closed procedure come from those of earlier classes.
struct ClassGraph {
  struct Class;

  struct Column {
    const Class* owner = nullptr;
    std::size_t index = 0;
  };

  /// What one step adds to a class: a row for each solution of `body`.
  struct Source {
    Body body = {};
    std::vector<std::pair<VariableId, Column>> reads = {};
    std::vector<Operand> row = {};
    /// The one class that it reads, but for the parameters; with none or several, theirs.
    const Class* anchor = nullptr;
  };

  struct Class {
    std::vector<Name> names = {};
    std::optional<Source> source = {};
    /// It also has the rows of an earlier class, if `kept` names columns of one.
    std::vector<Column> kept = {};
    /// The nearest class that every one of its rows is derived through; null for the parameters.
    const Class* dominator = nullptr;
    std::size_t depth = 0;
    /// A further dominator, chosen as in a skew-binary list so that any is a few leaps away.
    const Class* leap = this;

    /// Itself, or the dominator at that depth.
    const Class* dominatorAt(std::size_t wanted) const;
  };

  /// The first is the one row of the known parameters.
  std::deque<Class> classes = {};
  /// Each gives answers: rows of the `!` parameters, which may be none.
  std::vector<Source> answers = {};

  static const Class* commonDominator(const Class* left, const Class* right);
};

/// Nothing if the classes depend on the run, as they do after a loop that is more than a filter.
std::optional<ClassGraph> traceClasses(const Procedure& procedure, const Declarations& declarations,
                                       Scheduler& scheduler);

} // namespace plener::sigma
