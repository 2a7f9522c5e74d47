#pragma once

#include "cli/session.h"
#include "translators/lisp/listener.h"

namespace plener::cli {

/// The read-eval-print loop for Common Lisp, on the session's standard input.
class LispPrompt {
public:
  /// The session must already read its lines in the way that it will.
  LispPrompt(Session& session, std::optional<Encoding> encoding);

  /// Runs Lisp files so that typed forms see their macros and variables too. False, with nothing
  /// done, if they are in another dialect.
  bool runIfCommon(const std::vector<std::string>& paths, std::string_view dialect);
  /// Reads lines until they make whole forms, and runs those.
  Engine::Outcome runTyped();
  std::vector<std::string> names() const { return listener_.names(); }

private:
  Host& host_;
  std::optional<Encoding> encoding_;
  lisp::Listener listener_;
  std::uint32_t linesRead_ = 0;
};

} // namespace plener::cli
