#include "lsp/dap/session.h"

#include "lsp/debug/refusal.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::dap {
namespace {

Json stoppedEvent(const debug::Stop& stop) {
  constexpr std::array reasons{"entry",     "step", "breakpoint", "function breakpoint",
                               "exception", "pause"};
  Json body{{"reason", reasons[static_cast<std::size_t>(stop.reason)]},
            {"description", stop.description},
            {"threadId", threadId},
            {"allThreadsStopped", true}};
  if (stop.reason == debug::Stop::Reason::Trap)
    body["text"] = stop.description;
  if (!stop.breakpoints.empty())
    body["hitBreakpointIds"] = stop.breakpoints;
  return body;
}

} // namespace

Session::Session(int output)
    : client(output),
      listener{
          [this](debug::Channel channel, std::string_view text) { client.print(channel, text); },
          [this](const debug::Stop& stop) { client.tell("stopped", stoppedEvent(stop)); },
          [this](bool failed) {
            client.tell("exited", {{"exitCode", failed ? 1 : 0}});
            client.tell("terminated");
          },
          [this](const debug::Breakpoint& moved) {
            client.tell("breakpoint", {{"reason", "changed"}, {"breakpoint", describe(moved)}});
          }} {}

debug::Debugger& Session::launched() const {
  if (!debugger)
    throw debug::Refusal{"no program has been launched"};
  return *debugger;
}

std::size_t Session::depthOf(const Json& arguments) {
  const Json& id = lsp::memberOf(arguments, {"frameId"});
  return id.is_null() ? 0 : static_cast<std::size_t>(integerOf(id)) - frameIdAt(0);
}

Json Session::describe(const debug::Breakpoint& breakpoint) const {
  const bool isPlaced = breakpoint.range || !breakpoint.request.procedure.empty();
  Json json = breakpoint.range ? client.rangeOf(*breakpoint.range) : Json::object();
  json["id"] = breakpoint.id;
  json["verified"] = isPlaced && breakpoint.fault.empty();
  if (!breakpoint.fault.empty())
    json["message"] = breakpoint.fault;
  else if (!isPlaced)
    json["message"] = "there is nothing here or below that can be run";
  return json;
}

void Session::leaveStop() {
  items.clear();
  places.clear();
}

std::string memoryReference(std::uint64_t address) {
  return std::string("0x").append(llvm::utohexstr(address));
}

} // namespace plener::dap
