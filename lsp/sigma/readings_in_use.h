#pragma once

#include "lang/sigma/schedule/scheduler.h"
#include "lsp/analysis/index.h"

namespace plener::lsp::sigma_support {

/// How each atom and operation is run: what the translator would find, traced back to the text.
class ReadingsInUse {
public:
  /// A body that is being run.
  struct Caller {
    const sigma::Predicate* predicate = nullptr; ///< Null in a statement or a T-procedure.
    std::string reading = {};
    /// If nothing calls it, a predicate is taken with all its arguments known.
    bool isReached = true;
  };

  struct Call {
    sigma::Meaning callee;
    std::string reading;
    Span span; ///< It starts at the callee's name, if that is written.
    Caller caller;
    std::vector<Offset> found; ///< For each variable that gets its value here, a place of its name.
  };

  /// The specification is as the checker leaves it. Both arguments must outlive this.
  ReadingsInUse(const sigma::Specification& checked, const std::function<void()>& checkpoint);

  /// Within a body, in the order of running.
  std::span<const Call> calls() const { return calls_; }
  const sigma::Declarations& declarations() const { return declarations_; }
  /// The checked forms of the declaration whose name is there: for a scheme its copies, and none if
  /// it has an error or relies on one.
  std::vector<sigma::Meaning> formsOf(Span name) const;
  std::vector<std::string> leastReadings(const sigma::Predicate& predicate) const;
  /// The checked `run` that has this span, or null.
  const sigma::Run* runAt(Span span) const;

private:
  class Tracer;

  const sigma::Specification& checked_;
  const std::function<void()>& checkpoint_;
  sigma::Declarations declarations_;
  std::vector<Call> calls_;
};

} // namespace plener::lsp::sigma_support
