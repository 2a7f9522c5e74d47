// Starting, moving and ending a run.

#include "lsp/dap/session.h"
#include "lsp/debug/refusal.h"

namespace plener::dap {
namespace {

using debug::Debugger;
using debug::Grain;
using debug::Stride;

Json initialize(Session& session, const Json& arguments) {
  session.client.learn(arguments);
  session.afterReply = [&session] { session.client.tell("initialized"); };
  Json capabilities;
  for (const char* name :
       {"supportsConfigurationDoneRequest", "supportsFunctionBreakpoints",
        "supportsConditionalBreakpoints", "supportsHitConditionalBreakpoints", "supportsLogPoints",
        "supportsBreakpointLocationsRequest", "supportsEvaluateForHovers",
        "supportsClipboardContext", "supportsStepBack", "supportsRestartRequest",
        "supportsTerminateRequest", "supportsExceptionInfoRequest",
        "supportsDelayedStackTraceLoading", "supportsReadMemoryRequest",
        "supportsDisassembleRequest", "supportsSteppingGranularity"})
    capabilities[name] = true;
  capabilities["exceptionBreakpointFilters"] = trapFilters();
  return capabilities;
}

/// The program and the client's breakpoints may come in either order.
void startIfReady(Session& session) {
  if (session.debugger && session.isConfigured)
    session.afterReply = [&session] {
      session.debugger->start(session.launch->stopsOnEntry, session.launch->stopsAtAll);
    };
}

/// If the program cannot be run, the one before it stays as it was.
Json load(Session& session, Launch launch) {
  try {
    session.debugger =
        std::make_unique<Debugger>(launch.options, session.breakpoints, session.listener);
  } catch (const debug::Refusal& refusal) {
    const std::string& all = refusal.message;
    if (all.ends_with('\n'))
      session.client.print(debug::Channel::Errors, all);
    throw debug::Refusal{all.substr(0, all.find('\n'))};
  }
  session.launch = std::move(launch);
  session.listings.clear();
  session.leaveStop();
  startIfReady(session);
  return Json::object();
}

Json launch(Session& session, const Json& arguments) {
  if (session.debugger)
    throw debug::Refusal{"a program has been launched already"};
  return load(session, readLaunch(session.client, arguments));
}

Json restart(Session& session, const Json& arguments) {
  session.launched();
  const Json& changed = lsp::memberOf(arguments, {"arguments"});
  return load(session, changed.is_object() ? readLaunch(session.client, changed) : *session.launch);
}

Json configurationDone(Session& session, const Json& /*arguments*/) {
  if (!std::exchange(session.isConfigured, true))
    startIfReady(session);
  return Json::object();
}

/// Refuses now if the program is not stopped, and moves it once that has been answered.
Json moveBy(Session& session, std::function<void(Debugger&)> move) {
  session.stopped();
  session.leaveStop();
  session.afterReply = [&session, move = std::move(move)] { move(*session.debugger); };
  return {{"allThreadsContinued", true}};
}

Grain grainOf(const Json& arguments) {
  return lsp::memberOf(arguments, {"granularity"}) == "instruction" ? Grain::Instruction
                                                                    : Grain::Form;
}

template <Stride::Kind kind>
Json step(Session& session, const Json& arguments) {
  return moveBy(session,
                [grain = grainOf(arguments)](Debugger& debugger) { debugger.step(kind, grain); });
}

Json terminate(Session& session, const Json& /*arguments*/) {
  session.debugger.reset();
  session.leaveStop();
  session.afterReply = [&session] { session.client.tell("terminated"); };
  return Json::object();
}

Json disconnect(Session& session, const Json& /*arguments*/) {
  session.debugger.reset(); // So that its files are whole by the time that the client looks.
  session.isOver = true;
  return Json::object();
}

} // namespace

void addControlRequests(Handlers& handlers) {
  handlers["initialize"] = initialize;
  handlers["launch"] = launch;
  handlers["restart"] = restart;
  handlers["configurationDone"] = configurationDone;
  handlers["terminate"] = terminate;
  handlers["disconnect"] = disconnect;
  handlers["stepIn"] = step<Stride::Kind::In>;
  handlers["next"] = step<Stride::Kind::Over>;
  handlers["stepOut"] = step<Stride::Kind::Out>;
  handlers["continue"] = [](Session& session, const Json&) {
    return moveBy(session, &Debugger::resume);
  };
  handlers["reverseContinue"] = [](Session& session, const Json&) {
    return moveBy(session, &Debugger::reverse);
  };
  handlers["stepBack"] = [](Session& session, const Json& arguments) {
    return moveBy(session,
                  [grain = grainOf(arguments)](Debugger& debugger) { debugger.stepBack(grain); });
  };
  handlers["pause"] = [](Session& session, const Json&) {
    session.launched().pause();
    return Json::object();
  };
  handlers["threads"] = [](Session&, const Json&) {
    return Json{{"threads", Json::array({{{"id", threadId}, {"name", "program"}}})}};
  };
}

} // namespace plener::dap
