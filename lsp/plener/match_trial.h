#pragma once

#include "lsp/plener/pattern_variables.h"

namespace plener::lsp::plan {

struct MatchOutcome {
  enum class Kind : std::uint8_t { Unknown, TooLong, Error, Mismatch, Match };

  Kind kind = Kind::Unknown;
  std::string subject = {}; ///< Its value; with an error, the message.
  /// After a match, of the variables that have one.
  std::map<SymbolId, std::string> values = {};
};

/// Runs an IS in a sandbox, if every run of the program would give the same there.
MatchOutcome tryMatch(const Model& model, const Names& names, const PatternSite& site,
                      const std::vector<PatternVariable>& variables);

} // namespace plener::lsp::plan
