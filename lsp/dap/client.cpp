#include "lsp/dap/client.h"

#include "lang/source/file_lookup.h"
#include "lsp/debug/refusal.h"
#include "lsp/protocol/uri.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/Path.h>

namespace plener::dap {

void Client::learn(const Json& arguments) {
  firstLine_ = arguments.value("linesStartAt1", true) ? 1 : 0;
  firstColumn_ = arguments.value("columnsStartAt1", true) ? 1 : 0;
  usesUris_ = lsp::memberOf(arguments, {"pathFormat"}) == "uri";
  takesInvalidation_ = lsp::memberOf(arguments, {"supportsInvalidatedEvent"}) == true;
}

void Client::reply(const Json& request, Json body) {
  respond(request, {{"success", true}, {"body", std::move(body)}});
}

void Client::refuse(const Json& request, const std::string& message) {
  // With no `error` in the body, a client shows the message as it is, braces and all.
  respond(request, {{"success", false}, {"message", message}, {"body", Json::object()}});
}

void Client::respond(const Json& request, Json response) {
  const Json& seq = lsp::memberOf(request, {"seq"});
  const Json& command = lsp::memberOf(request, {"command"});
  response["type"] = "response";
  response["request_seq"] = seq.is_number_integer() ? seq : Json(0);
  response["command"] = command.is_string() ? command : Json("");
  flush();
  send(std::move(response));
}

void Client::tell(std::string_view event, Json body) {
  flush();
  send({{"type", "event"}, {"event", event}, {"body", std::move(body)}});
}

void Client::print(debug::Channel channel, std::string_view text) {
  if (channel != channel_)
    flush();
  channel_ = channel;
  unsent_ += text;
}

void Client::flush() {
  constexpr std::array categories{"stdout", "stderr", "console"};
  if (!unsent_.empty())
    tell("output", {{"category", categories[static_cast<std::size_t>(channel_)]},
                    {"output", std::exchange(unsent_, {})}});
}

void Client::invalidate() {
  if (takesInvalidation_)
    tell("invalidated", {{"areas", {"variables"}}});
}

void Client::send(Json message) {
  message["seq"] = ++lastSeq_;
  lsp::writeJson(descriptor_, message);
}

std::uint32_t Client::fromZero(const Json& number, std::uint32_t first) {
  return static_cast<std::uint32_t>(std::clamp<std::int64_t>(integerOf(number), first, INT32_MAX) -
                                    first);
}

std::string Client::pathOf(const std::string& given) const {
  return usesUris_ ? lsp::pathOfUri(given) : given;
}

std::string Client::keyOf(const Json& source) const {
  const auto reference = countArgument(source, "sourceReference");
  if (reference > references_.size())
    throw debug::Refusal{"there is no such source"};
  return reference != 0 ? references_[reference - 1] : realPath(pathOf(source.at("path")));
}

Json Client::sourceOf(const debug::Source& source) {
  const std::string& path = source.file->name();
  Json json{{"name", llvm::sys::path::filename(path).str()}};
  if (!source.isTranslation) {
    json["path"] = usesUris_ ? lsp::uriOfPath(path) : path;
    return json;
  }
  if (!llvm::is_contained(references_, source.key))
    references_.push_back(source.key);
  json["sourceReference"] = llvm::find(references_, source.key) - references_.begin() + 1;
  json["origin"] = "translation";
  return json;
}

Json Client::rangeOf(lsp::Range range) const {
  return {{"line", range.start.line + firstLine_},
          {"column", range.start.column + firstColumn_},
          {"endLine", range.end.line + firstLine_},
          {"endColumn", range.end.column + firstColumn_}};
}

Json Client::placeOf(const debug::Debuggee& debuggee, Span span) {
  const debug::Source* source = debuggee.sourceOf(span);
  if (source == nullptr)
    return Json::object();
  Json place = rangeOf(source->positions.rangeOf(span));
  place["source"] = sourceOf(*source);
  return place;
}

} // namespace plener::dap
