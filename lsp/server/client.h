#pragma once

#include "lsp/protocol/message.h"
#include "lsp/workspace/positions.h"

#include <map>

namespace plener::lsp {

/// What is known of the editor: what it can show, and which files it has open.
struct Client {
  struct OpenDocument {
    std::string uri; ///< As the client spells it.
    std::optional<std::int64_t> version;
  };

  /// From the parameters of `initialize`.
  static Client describedBy(const Json& capabilities);

  /// The client's own spelling, if it has the file open.
  std::string uriOf(const std::string& path) const;

  Columns columns = Columns::Utf16;
  bool markdownHovers = false;
  bool markdownCompletions = false;
  bool markdownSignatures = false;
  bool parameterOffsets = false;
  bool nestedSymbols = false;
  bool relatedPlaces = false;
  bool diagnosticTags = false;
  bool allSymbolKinds = false;
  bool allCompletionKinds = false;
  bool preparesRename = false;

  std::map<std::string, OpenDocument> open = {}; ///< By path.
};

/// The answer to `initialize`.
Json describeServer(const Client& client);

} // namespace plener::lsp
