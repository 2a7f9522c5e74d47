#include "lsp/server/client.h"

#include "lang/source/file_lookup.h"
#include "lsp/features/highlighting.h"
#include "lsp/protocol/uri.h"

namespace plener::lsp {
namespace {

/// Whether the list of the client's preferences has `wanted`, and not after `usual`.
bool prefers(const Json& list, const char* wanted, const char* usual) {
  for (const Json& each : list)
    if (each == wanted || each == usual)
      return each == wanted;
  return false;
}

} // namespace

Client Client::describedBy(const Json& capabilities) {
  const auto feature = [&](std::initializer_list<const char*> path) -> const Json& {
    return memberOf(memberOf(capabilities, {"textDocument"}), path);
  };
  const auto takesMarkdown = [&](std::initializer_list<const char*> path) {
    return prefers(feature(path), "markdown", "plaintext");
  };
  const bool countsBytes =
      prefers(memberOf(capabilities, {"general", "positionEncodings"}), "utf-8", "utf-16");
  return {
      .columns = countsBytes ? Columns::Utf8 : Columns::Utf16,
      .markdownHovers = takesMarkdown({"hover", "contentFormat"}),
      .markdownCompletions = takesMarkdown({"completion", "completionItem", "documentationFormat"}),
      .markdownSignatures =
          takesMarkdown({"signatureHelp", "signatureInformation", "documentationFormat"}),
      .parameterOffsets = feature({"signatureHelp", "signatureInformation", "parameterInformation",
                                   "labelOffsetSupport"}) == true,
      .nestedSymbols = feature({"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true,
      .relatedPlaces = feature({"publishDiagnostics", "relatedInformation"}) == true,
      .diagnosticTags = feature({"publishDiagnostics", "tagSupport"}).is_object(),
      .allSymbolKinds = feature({"documentSymbol", "symbolKind", "valueSet"}).is_array(),
      .allCompletionKinds = feature({"completion", "completionItemKind", "valueSet"}).is_array(),
      .preparesRename = feature({"rename", "prepareSupport"}) == true};
}

std::string Client::uriOf(const std::string& path) const {
  if (const auto named = open.find(path); named != open.end())
    return named->second.uri;
  const std::string identity = realPath(path);
  for (const auto& [other, document] : open)
    if (realPath(other) == identity)
      return document.uri;
  return uriOfPath(path);
}

Json describeServer(const Client& client) {
  Json capabilities = Json::parse(R"({
    "textDocumentSync": {"openClose": true, "change": 2, "save": true},
    "hoverProvider": true,
    "completionProvider": {"triggerCharacters": ["[", "<", ".", "*", ":"]},
    "signatureHelpProvider": {"triggerCharacters": [" ", "(", ","]},
    "definitionProvider": true,
    "referencesProvider": true,
    "documentHighlightProvider": true,
    "renameProvider": true,
    "codeActionProvider": {"codeActionKinds": ["quickfix"]},
    "documentSymbolProvider": true,
    "workspaceSymbolProvider": true,
    "semanticTokensProvider": {"full": true, "range": true},
    "foldingRangeProvider": true,
    "selectionRangeProvider": true,
    "documentFormattingProvider": true,
    "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}
  })");
  if (client.preparesRename)
    capabilities["renameProvider"] = {{"prepareProvider", true}};
  capabilities["positionEncoding"] = client.columns == Columns::Utf8 ? "utf-8" : "utf-16";
  capabilities["semanticTokensProvider"]["legend"] = {{"tokenTypes", colourNames},
                                                      {"tokenModifiers", shadeNames}};
  return {{"capabilities", std::move(capabilities)},
          {"serverInfo", {{"name", "plener"}, {"version", PLENER_VERSION}}}};
}

} // namespace plener::lsp
