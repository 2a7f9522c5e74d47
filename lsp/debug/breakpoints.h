#pragma once

#include "lsp/debug/hit_rule.h"
#include "lsp/debug/run.h"

#include <list>
#include <unordered_map>

namespace plener::debug {

/// What the user asks of a breakpoint: either a place, or a procedure.
struct BreakpointRequest {
  std::uint32_t line = 0; ///< As in a Position.
  std::optional<std::uint32_t> column = {};
  std::string procedure = {};
  std::string condition = {};
  std::string hitCondition = {};
  std::string logMessage = {};

  bool operator==(const BreakpointRequest&) const = default;
};

struct Breakpoint {
  int id = 0;
  BreakpointRequest request;
  std::string_view fault = {}; ///< Why it can never stop the run.
  std::optional<lsp::Range> range = {};
  std::optional<HitRule> hitRule = {};
  /// When its condition held, if it has a hit condition. Going back in time takes these back.
  std::vector<Moment> hits = {};
  Moment lastLogged = {};
};

/// The events, other than steps, at which a run can be asked to stop.
struct Traps {
  bool error = true;
  bool failure = false;
  bool asserted = false;
  bool erased = false;
};

struct Trigger {
  enum class Kind : std::uint8_t { Place, Procedure, Trap };
  Kind kind;
  std::vector<int> breakpoints = {};
};

/// They outlast a launch, so those of a file are known by its Source::key.
class Breakpoints {
public:
  /// Those of procedures have this key.
  static constexpr std::string_view procedures = "(procedures)";

  explicit Breakpoints(const Printer& print) : print_(print) {}

  /// Replaces all that have the key. One that is asked for again keeps its number and its count.
  std::list<Breakpoint>& set(const std::string& key,
                             const std::vector<BreakpointRequest>& requests);
  /// Finds each one's place in a text, for the user to see. Gives whether that, or its fault, has
  /// changed.
  static bool locate(Breakpoint& breakpoint, const Source& source);
  /// Finds each one's steps. Gives those whose places have changed.
  std::vector<const Breakpoint*> attach(const Debuggee& debuggee);

  /// Whether the run stops here as it goes forward. It counts hits, and logs.
  std::optional<Trigger> check(Run& run, const Happening& now);
  /// Whether it would have, for a run that is searching the past.
  std::optional<Trigger> recall(Run& run, const Happening& now);
  /// For a new run, which will be observed from that moment on.
  void rewind(Moment moment);
  void forgetLogs();

  Traps traps;

private:
  using Judge = bool (Breakpoints::*)(Breakpoint&, Run&);

  std::optional<Trigger> find(Run& run, const Happening& now, Judge stops);
  bool isTrapped(const Happening& now) const;
  void noteCall(Run& run, const Happening& now);
  bool stopsNow(Breakpoint& breakpoint, Run& run);
  bool stoppedThen(Breakpoint& breakpoint, Run& run);
  bool holds(const Breakpoint& breakpoint, Run& run, bool complains);

  const Printer& print_;
  std::map<std::string, std::list<Breakpoint>, std::less<>> byKey_;
  int lastId_ = 0;
  /// By the file and the start of each step.
  std::unordered_multimap<std::uint64_t, std::pair<Span, Breakpoint*>> bySpan_;
  std::unordered_map<SymbolId, std::vector<Breakpoint*>> bySymbol_; ///< Filled on first need.
  std::list<Breakpoint>& ofProcedures_ = byKey_[std::string(procedures)];
  /// Of the procedure that has just been called, whose first step has yet to come.
  std::vector<Breakpoint*> entered_;
};

} // namespace plener::debug
