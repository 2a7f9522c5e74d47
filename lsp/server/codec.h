#pragma once

#include "lsp/features/navigation.h"
#include "lsp/server/client.h"

namespace plener::lsp {

/// Each throws if the value has another shape.
Position readPosition(const Json& json);
Range readRange(const Json& json);
/// Of the parameters' `textDocument`.
std::string readPath(const Json& params);

Json toJson(Range range);
Json toJson(const Markup& markup, bool asMarkdown);

/// The protocol's numbers for a kind.
int symbolKindCode(SymbolKind kind, const Client& client);
int completionKindCode(SymbolKind kind, const Client& client);

/// Puts places in the client's terms. It lasts for one message, as the files do.
class Codec {
public:
  explicit Codec(const Client& client) : client_(client) {}

  const Positions& positions(const SourceFile& file) { return known(file).positions; }
  const std::string& uri(const SourceFile& file) { return known(file).uri; }

  Json range(Location location);
  Json location(Location location);
  /// The new text gets the file's line ends.
  Json edit(Location location, std::string_view text);
  Json diagnostic(const Analysis& analysis, const Diagnostic& diagnostic);

private:
  struct File {
    Positions positions;
    std::string uri;
  };

  const File& known(const SourceFile& file);

  const Client& client_;
  std::map<const SourceFile*, File> files_;
};

} // namespace plener::lsp
