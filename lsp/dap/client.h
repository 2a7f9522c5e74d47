#pragma once

#include "lsp/dap/arguments.h"
#include "lsp/debug/run.h"

namespace plener::dap {

/// The other side: how it counts lines and names files, and the messages that go to it.
class Client {
public:
  explicit Client(int descriptor) : descriptor_(descriptor) {}

  /// From the arguments of `initialize`.
  void learn(const Json& arguments);

  void reply(const Json& request, Json body);
  void refuse(const Json& request, const std::string& message);
  void tell(std::string_view event, Json body = Json::object());
  /// The text goes out with the next message, or at `flush`.
  void print(debug::Channel channel, std::string_view text);
  void flush();
  /// Has it ask again for the variables that it shows, if it can be told to.
  void invalidate();

  /// Counted from 0.
  std::uint32_t lineOf(const Json& line) const { return fromZero(line, firstLine_); }
  std::uint32_t columnOf(const Json& column) const { return fromZero(column, firstColumn_); }
  std::string pathOf(const std::string& given) const;
  /// The Source::key that a protocol's Source means.
  std::string keyOf(const Json& source) const;

  Json sourceOf(const debug::Source& source);
  /// `line`, `column`, `endLine` and `endColumn`.
  Json rangeOf(lsp::Range range) const;
  /// The same, and `source`. Empty if the span is in no source.
  Json placeOf(const debug::Debuggee& debuggee, Span span);

private:
  static std::uint32_t fromZero(const Json& number, std::uint32_t first);
  void respond(const Json& request, Json response);
  void send(Json message);

  int descriptor_;
  std::int64_t lastSeq_ = 0;
  std::uint32_t firstLine_ = 1;
  std::uint32_t firstColumn_ = 1;
  bool usesUris_ = false;
  bool takesInvalidation_ = false;
  /// The keys of the translations, which have numbers in place of paths.
  std::vector<std::string> references_;
  debug::Channel channel_ = debug::Channel::Output;
  std::string unsent_;
};

} // namespace plener::dap
