#include "lsp/protocol/message.h"

#include <llvm/ADT/StringRef.h>

namespace plener::lsp {
namespace {

/// JavaScript can send half of a surrogate pair, which the parser rejects. To drop an edit for that
/// would leave the two sides with different texts, so it becomes U+FFFD, which is as wide.
std::string withoutLoneSurrogates(std::string body) {
  constexpr std::size_t escapeSize = 6;
  const auto halfAt = [&body](std::size_t at) {
    llvm::StringRef escape = llvm::StringRef(body).substr(at, escapeSize);
    unsigned unit = 0;
    return escape.consume_front("\\u") && !escape.getAsInteger(16, unit) ? unit & 0xFC00 : 0;
  };
  for (auto at = body.find('\\'); at != std::string::npos; at = body.find('\\', at + 2)) {
    const unsigned half = halfAt(at);
    if (half == 0xD800 && halfAt(at + escapeSize) == 0xDC00)
      at += escapeSize;
    else if (half == 0xD800 || half == 0xDC00)
      body.replace(at, escapeSize, "\\uFFFD");
  }
  return body;
}

Message malformed(Json id, ErrorCode code, std::string cause) {
  return {.id = std::move(id), .fault = {code, std::move(cause)}};
}

} // namespace

Json readJson(const Frame& frame) {
  if (!frame.fault.empty())
    throw RpcError{ErrorCode::ParseError, frame.fault};
  try {
    return Json::parse(withoutLoneSurrogates(frame.body));
  } catch (const Json::exception& error) {
    throw RpcError{ErrorCode::ParseError, causeOf(error)};
  }
}

void writeJson(int descriptor, const Json& message) {
  // A file's name need not be UTF-8.
  writeFrame(descriptor, message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Message readMessage(const Frame& frame) {
  Json json;
  try {
    json = readJson(frame);
  } catch (const RpcError& error) {
    return {.fault = error};
  }
  if (!json.is_object())
    return malformed(nullptr, ErrorCode::InvalidRequest, "a message is one JSON object");
  if (!json.contains("method") && (json.contains("result") || json.contains("error")))
    return {.kind = Message::Kind::Response};

  const bool hasId = json.contains("id");
  Json id = std::move(json["id"]);
  if (hasId && !id.is_number_integer() && !id.is_string())
    return malformed(nullptr, ErrorCode::InvalidRequest, "an id is an integer or a string");
  if (json["jsonrpc"] != "2.0")
    return malformed(std::move(id), ErrorCode::InvalidRequest,
                     "the member jsonrpc must be 2.0, as a string");
  if (!json["method"].is_string())
    return malformed(std::move(id), ErrorCode::InvalidRequest, "a message needs a method's name");
  return {hasId ? Message::Kind::Request : Message::Kind::Notification, std::move(id),
          json["method"].get<std::string>(), std::move(json["params"])};
}

std::string causeOf(const Json::exception& error) {
  return llvm::StringRef(error.what()).split("] ").second.str();
}

const Json& memberOf(const Json& object, std::initializer_list<const char*> path) {
  static const Json none;
  const Json* member = &object;
  for (const char* name : path)
    member = member->contains(name) ? &member->at(name) : &none;
  return *member;
}

void Outbox::reply(const Json& id, Json result) const {
  send({{"id", id}, {"result", std::move(result)}});
}

void Outbox::refuse(const Json& id, const RpcError& error) const {
  send({{"id", id}, {"error", {{"code", error.code}, {"message", error.message}}}});
}

void Outbox::notify(std::string_view method, Json params) const {
  send({{"method", method}, {"params", std::move(params)}});
}

void Outbox::send(Json message) const {
  message["jsonrpc"] = "2.0";
  writeJson(descriptor_, message);
}

} // namespace plener::lsp
