#include "lsp/server/codec.h"

#include "lsp/protocol/uri.h"
#include "lsp/workspace/editor_text.h"

#include <llvm/Support/Path.h>

namespace plener::lsp {
namespace {

std::uint32_t readCount(const Json& json) {
  if (!json.is_number_unsigned())
    throw RpcError{ErrorCode::InvalidParams, "a line or a character is an integer, from 0"};
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(json.get<std::uint64_t>(), UINT32_MAX));
}

Json toJson(Position position) {
  return {{"line", position.line}, {"character", position.column}};
}

/// A client that lists no kinds knows only those up to this, of either sort.
constexpr int lastOldKind = 18;

struct KindCodes {
  int symbol;
  int completion;
};

KindCodes codesOf(SymbolKind kind) {
  switch (kind) {
  case SymbolKind::Function: return {12, 3};
  case SymbolKind::Macro: return {25, 24};    // Operator
  case SymbolKind::Theorem: return {6, 2};    // Method
  case SymbolKind::Relation: return {23, 22}; // Struct
  case SymbolKind::Constant: return {14, 21};
  case SymbolKind::Variable:
  case SymbolKind::Parameter: return {13, 6};
  case SymbolKind::Label: return {20, 18}; // Key, Reference
  case SymbolKind::Type: return {5, 7};    // Class
  case SymbolKind::Field: return {8, 5};
  case SymbolKind::Keyword: return {20, 14}; // Key, Keyword
  case SymbolKind::File: return {1, 17};
  }
  return {};
}

} // namespace

Position readPosition(const Json& json) {
  return {readCount(json.at("line")), readCount(json.at("character"))};
}

Range readRange(const Json& json) {
  return {readPosition(json.at("start")), readPosition(json.at("end"))};
}

std::string readPath(const Json& params) {
  return pathOfUri(params.at("textDocument").at("uri").get<std::string>());
}

Json toJson(Range range) {
  return {{"start", toJson(range.start)}, {"end", toJson(range.end)}};
}

Json toJson(const Markup& markup, bool asMarkdown) {
  return {{"kind", asMarkdown ? "markdown" : "plaintext"},
          {"value", asMarkdown ? markup.markdown() : markup.plainText()}};
}

int symbolKindCode(SymbolKind kind, const Client& client) {
  const int code = codesOf(kind).symbol;
  return client.allSymbolKinds || code <= lastOldKind ? code : codesOf(SymbolKind::Function).symbol;
}

int completionKindCode(SymbolKind kind, const Client& client) {
  const int code = codesOf(kind).completion;
  const SymbolKind nearest =
      kind == SymbolKind::Constant ? SymbolKind::Variable : SymbolKind::Function;
  return client.allCompletionKinds || code <= lastOldKind ? code : codesOf(nearest).completion;
}

const Codec::File& Codec::known(const SourceFile& file) {
  auto entry = files_.find(&file);
  if (entry == files_.end())
    entry = files_.emplace(&file, File{{file, client_.columns}, client_.uriOf(file.name())}).first;
  return entry->second;
}

Json Codec::range(Location location) {
  return toJson(positions(*location.file).rangeOf(location.span));
}

Json Codec::location(Location location) {
  return {{"uri", uri(*location.file)}, {"range", range(location)}};
}

Json Codec::edit(Location location, std::string_view text) {
  return {{"range", range(location)},
          {"newText", withLineEnds(text, location.file->format().lineEnd)}};
}

Json Codec::diagnostic(const Analysis& analysis, const Diagnostic& diagnostic) {
  std::string message = diagnostic.message;
  Json related = Json::array();
  if (const auto& place = diagnostic.place) {
    message = llvm::sys::path::filename(place->file).str() + ":" + std::to_string(place->line) +
              ": " + diagnostic.message;
    const Position start{place->line - 1, 0};
    related.push_back(
        {{"location", {{"uri", client_.uriOf(place->file)}, {"range", toJson({start, start})}}},
         {"message", diagnostic.message}});
  }
  for (const Note& note : diagnostic.notes) {
    if (note.span.known() && client_.relatedPlaces) {
      related.push_back(
          {{"location", location({&analysis.sources().file(note.span.file), note.span})},
           {"message", note.message}});
      continue;
    }
    message.append("\n").append(note.message);
    if (note.span.known())
      message.append(" (").append(describePlace(analysis.sources(), note.span)).append(")");
  }

  const Span span = diagnostic.span.file == Analysis::fileId ? diagnostic.span : Span();
  Json json = {{"range", range({&analysis.file(), span})},
               {"severity", diagnostic.severity == Severity::Error ? 1 : 2},
               {"code", diagnostic.code},
               {"source", "plener"},
               {"message", std::move(message)}};
  if (client_.relatedPlaces && !related.empty())
    json["relatedInformation"] = std::move(related);
  if (client_.diagnosticTags && diagnostic.code.starts_with("unused-"))
    json["tags"] = Json::array({1}); // Unnecessary: the editor greys it out.
  return json;
}

} // namespace plener::lsp
