#include "lsp/dap/serve.h"

#include "lsp/dap/session.h"
#include "lsp/debug/refusal.h"

#include <csignal>

namespace plener::dap {
namespace {

class Adapter {
public:
  explicit Adapter(lsp::Streams streams) : frames_(streams.input), session_(streams.output) {
    for (const auto add :
         {addControlRequests, addBreakpointRequests, addInspectionRequests, addMachineRequests})
      add(handlers_);
  }

  /// A running program and the requests take turns.
  void run() {
    while (!session_.isOver) {
      if (isRunning())
        guard([this] { session_.debugger->proceed(); });
      session_.client.flush();
      if (isRunning() && !frames_.isReady())
        continue;
      const std::optional<lsp::Frame> frame = frames_.next();
      if (!frame)
        return;
      handle(*frame);
      if (const auto work = std::exchange(session_.afterReply, {}))
        guard(work);
    }
  }

private:
  bool isRunning() const { return session_.debugger && session_.debugger->isRunning(); }

  void handle(const lsp::Frame& frame) {
    Json request;
    try {
      request = lsp::readJson(frame);
      if (lsp::memberOf(request, {"type"}) != "response")
        session_.client.reply(request, answer(request));
    } catch (const debug::Refusal& refusal) {
      session_.client.refuse(request, refusal.message);
    } catch (const lsp::RpcError& error) {
      session_.client.refuse(request, error.message);
    } catch (const Json::exception& error) {
      session_.client.refuse(request, "the request is malformed: " + lsp::causeOf(error));
    } catch (const std::bad_alloc&) {
      session_.client.refuse(request, std::string(outOfMemory));
    }
  }

  Json answer(const Json& request) {
    const std::string command = request.at("command");
    const auto handler = handlers_.find(command);
    if (handler == handlers_.end())
      throw debug::Refusal{"there is no request '" + command + "'"};
    const Json none = Json::object();
    const Json& arguments = lsp::memberOf(request, {"arguments"});
    return handler->second(session_, arguments.is_null() ? none : arguments);
  }

  /// For work that has no request to refuse. What breaks it off ends the program.
  void guard(const std::function<void()>& work) {
    std::string cause;
    try {
      return work();
    } catch (const debug::Refusal& refusal) {
      cause = refusal.message;
    } catch (const std::bad_alloc&) {
      cause = outOfMemory;
    }
    session_.debugger.reset();
    session_.client.print(debug::Channel::Errors, "error: " + cause + "\n");
    session_.listener.ended(/*failed=*/true);
  }

  static constexpr std::string_view outOfMemory = "the system has run out of memory";

  lsp::FrameReader frames_;
  Session session_;
  Handlers handlers_;
};

} // namespace

void serve(lsp::Streams streams) {
  std::signal(SIGPIPE, SIG_IGN); // If the client has gone, its input ends too.
  Adapter(streams).run();
}

} // namespace plener::dap
