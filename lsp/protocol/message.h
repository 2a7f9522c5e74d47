#pragma once

// Private to the two servers: it brings in the JSON library.

#include "lsp/protocol/framing.h"

#include <nlohmann/json.hpp>

/// JSON-RPC 2.0.
namespace plener::lsp {

using Json = nlohmann::json;

enum class ErrorCode : int {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

/// Thrown to answer a request with an error.
struct RpcError {
  ErrorCode code;
  std::string message;
};

struct Message {
  enum class Kind : std::uint8_t { Request, Notification, Response, Malformed };

  Kind kind = Kind::Malformed;
  Json id = nullptr;
  std::string method = {};
  Json params = nullptr;
  RpcError fault = {}; ///< Of a malformed one.
};

/// Throws RpcError unless the frame holds JSON.
Json readJson(const Frame& frame);
void writeJson(int descriptor, const Json& message);

Message readMessage(const Frame& frame);

/// What the library says, without its own code for the error.
std::string causeOf(const Json::exception& error);

/// The member at the end of a path of names; null if there is none.
const Json& memberOf(const Json& object, std::initializer_list<const char*> path);

/// Writes to the client. If that has gone, its input ends too, so failures are ignored.
class Outbox {
public:
  explicit Outbox(int descriptor) : descriptor_(descriptor) {}

  void reply(const Json& id, Json result) const;
  void refuse(const Json& id, const RpcError& error) const;
  void notify(std::string_view method, Json params) const;

private:
  void send(Json message) const;

  int descriptor_;
};

} // namespace plener::lsp
