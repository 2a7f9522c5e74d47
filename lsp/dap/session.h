#pragma once

#include "lsp/dap/client.h"
#include "lsp/debug/debugger.h"
#include "lsp/debug/item.h"
#include "lsp/debug/listings.h"

namespace plener::dap {

/// A program has just one.
constexpr int threadId = 1;

struct Launch {
  debug::LaunchOptions options;
  bool stopsOnEntry = false;
  bool stopsAtAll = true;
};

/// What lasts from one request to the next.
struct Session {
  explicit Session(int output);
  Session(Session&&) = delete;

  /// Each throws Refusal if there is none.
  debug::Debugger& launched() const;
  debug::Run& stopped() const { return launched().stopped(); }
  /// The depth of the frame that the arguments name; the top one if they name none.
  static std::size_t depthOf(const Json& arguments);
  static std::size_t frameIdAt(std::size_t depth) { return depth + 1; }

  Json describe(const debug::Breakpoint& breakpoint) const;
  /// What the client has learnt of this stop is no longer good.
  void leaveStop();

  Client client;
  debug::Debugger::Listener listener;
  debug::Breakpoints breakpoints{listener.print};
  std::optional<Launch> launch;
  bool isConfigured = false;
  bool isOver = false;
  /// Work that must wait until the request has been answered, since it sends events.
  std::function<void()> afterReply;

  debug::ItemTable items;
  debug::Listings listings;
  /// Those that the client has been given a reference to, which counts from 1.
  std::vector<Span> places;
  std::unique_ptr<debug::Debugger> debugger;
};

/// Gives the response's body, or throws Refusal.
using Handler = Json (*)(Session&, const Json& arguments);
using Handlers = std::map<std::string_view, Handler>;

void addControlRequests(Handlers& handlers);
void addBreakpointRequests(Handlers& handlers);
void addInspectionRequests(Handlers& handlers);
void addMachineRequests(Handlers& handlers);

/// For the capabilities.
Json trapFilters();

/// Throws Refusal if an argument is wrong.
Launch readLaunch(const Client& client, const Json& arguments);

/// A reference to memory counts bytes: six to a word of the store, or one to an instruction.
constexpr std::size_t bytesPerWord = 6;
std::string memoryReference(std::uint64_t address);

} // namespace plener::dap
