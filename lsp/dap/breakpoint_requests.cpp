// Where a run is to stop.

#include "lsp/dap/session.h"
#include "lsp/debug/refusal.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener::dap {
namespace {

using debug::BreakpointRequest;
using debug::Traps;

struct Filter {
  const char* id;
  const char* label;
  const char* description;
  bool Traps::*flag;
};

constexpr std::array filters{
    Filter{"error", "Errors", "Stop at an error that no CATCH takes", &Traps::error},
    Filter{"failure", "Failures", "Stop at each failure, before it goes back to its fork",
           &Traps::failure},
    Filter{"assert", "ASSERT", "Stop when an assertion has been added", &Traps::asserted},
    Filter{"erase", "ERASE", "Stop when an assertion has been erased", &Traps::erased}};

std::string trimmedText(const Json& object, const char* name) {
  const Json& text = lsp::memberOf(object, {name});
  return text.is_null() ? "" : llvm::StringRef(text.get<std::string>()).trim().str();
}

BreakpointRequest conditionsOf(const Json& given) {
  return {.condition = trimmedText(given, "condition"),
          .hitCondition = trimmedText(given, "hitCondition"),
          .logMessage = trimmedText(given, "logMessage")};
}

/// Shows `visit` the text that has the key. A file that the run has not loaded yet is translated
/// just for this, so that its breakpoints need not wait. Nothing is shown if that fails.
void withSource(Session& session, const std::string& key,
                const std::function<void(const debug::Source&)>& visit) {
  const auto visitIn = [&](const debug::Debuggee& debuggee) {
    const auto found = llvm::find_if(debuggee.sources(),
                                     [&](const auto& entry) { return entry.second.key == key; });
    if (found != debuggee.sources().end())
      visit(found->second);
    return found != debuggee.sources().end();
  };
  if (session.debugger && visitIn(session.debugger->debuggee()))
    return;
  try {
    debug::LaunchOptions alone{.program = key};
    alone.engine.encoding = session.launch ? session.launch->options.engine.encoding : std::nullopt;
    visitIn(debug::Debuggee(alone));
  } catch (const debug::Refusal&) {
    // The run will say what is wrong with it, if it comes to it.
  }
}

Json answerWith(Session& session, const std::list<debug::Breakpoint>& all) {
  if (session.debugger)
    session.debugger->attachBreakpoints();
  Json described = Json::array();
  for (const debug::Breakpoint& each : all)
    described.push_back(session.describe(each));
  return {{"breakpoints", std::move(described)}};
}

Json setBreakpoints(Session& session, const Json& arguments) {
  const std::string key = session.client.keyOf(arguments.at("source"));
  std::vector<BreakpointRequest> requests;
  for (const Json& given : lsp::memberOf(arguments, {"breakpoints"})) {
    BreakpointRequest& request = requests.emplace_back(conditionsOf(given));
    request.line = session.client.lineOf(given.at("line"));
    if (const Json& column = lsp::memberOf(given, {"column"}); !column.is_null())
      request.column = session.client.columnOf(column);
  }
  if (!arguments.contains("breakpoints")) // The protocol's older way.
    for (const Json& line : lsp::memberOf(arguments, {"lines"}))
      requests.push_back({session.client.lineOf(line)});

  std::list<debug::Breakpoint>& all = session.breakpoints.set(key, requests);
  if (!all.empty())
    withSource(session, key, [&](const debug::Source& source) {
      for (debug::Breakpoint& each : all)
        debug::Breakpoints::locate(each, source);
    });
  return answerWith(session, all);
}

Json setFunctionBreakpoints(Session& session, const Json& arguments) {
  std::vector<BreakpointRequest> requests;
  for (const Json& given : arguments.at("breakpoints"))
    requests.emplace_back(conditionsOf(given)).procedure = trimmedText(given, "name");
  return answerWith(session,
                    session.breakpoints.set(std::string(debug::Breakpoints::procedures), requests));
}

Json setExceptionBreakpoints(Session& session, const Json& arguments) {
  const Json& wanted = arguments.at("filters");
  for (const Filter& filter : filters)
    session.breakpoints.traps.*filter.flag = llvm::is_contained(wanted, filter.id);
  Json described = Json::array();
  for (const Json& id : wanted)
    described.push_back({{"verified", llvm::any_of(filters, [&](const Filter& filter) {
                            return id == filter.id;
                          })}});
  return {{"breakpoints", std::move(described)}};
}

Json breakpointLocations(Session& session, const Json& arguments) {
  const Client& client = session.client;
  const auto columnOr = [&](const char* name, std::uint32_t otherwise) {
    return arguments.contains(name) ? client.columnOf(arguments.at(name)) : otherwise;
  };
  const std::pair first{client.lineOf(arguments.at("line")), columnOr("column", 0)};
  const std::pair last{
      client.lineOf(arguments.at(arguments.contains("endLine") ? "endLine" : "line")),
      columnOr("endColumn", INT32_MAX)};
  Json found = Json::array();
  withSource(session, client.keyOf(arguments.at("source")), [&](const debug::Source& source) {
    std::optional<std::uint32_t>
        previous; // Of several that start together, a column means the first.
    for (const auto& [place, step] : source.places) {
      const lsp::Range range = source.positions.rangeOf(place);
      const std::pair start(range.start.line, range.start.column);
      if (start >= first && start <= last && std::exchange(previous, place.begin) != place.begin)
        found.push_back(client.rangeOf(range));
    }
  });
  return {{"breakpoints", std::move(found)}};
}

Json exceptionInfo(Session& session, const Json& /*arguments*/) {
  const Event event = session.stopped().now().event;
  const debug::Stop& stop = session.launched().latestStop();
  if (stop.reason != debug::Stop::Reason::Trap)
    throw debug::Refusal{
        "the program has not stopped at an error, a failure or a change of the database"};
  const std::size_t filter = event == Event::Error      ? 0
                             : event == Event::Failing  ? 1
                             : event == Event::Asserted ? 2
                                                        : 3;
  return {{"exceptionId", filters[filter].id},
          {"description", stop.description},
          {"breakMode", event == Event::Error ? "unhandled" : "always"}};
}

} // namespace

Json trapFilters() {
  Json all = Json::array();
  for (const Filter& each : filters)
    all.push_back({{"filter", each.id},
                   {"label", each.label},
                   {"description", each.description},
                   {"default", Traps().*each.flag}});
  return all;
}

void addBreakpointRequests(Handlers& handlers) {
  handlers["setBreakpoints"] = setBreakpoints;
  handlers["setFunctionBreakpoints"] = setFunctionBreakpoints;
  handlers["setExceptionBreakpoints"] = setExceptionBreakpoints;
  handlers["breakpointLocations"] = breakpointLocations;
  handlers["exceptionInfo"] = exceptionInfo;
}

} // namespace plener::dap
