// Each request reads its parameters, asks a feature, and writes the answer in the protocol's form.

#include "lsp/server/requests.h"

#include "lang/source/unicode.h"
#include "lsp/features/formatting.h"
#include "lsp/features/highlighting.h"
#include "lsp/features/quick_fixes.h"
#include "lsp/features/regions.h"
#include "lsp/features/rename.h"
#include "lsp/features/symbol_search.h"
#include "lsp/server/codec.h"
#include "translators/language.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp {
namespace {

/// A request about one document.
struct Request {
  Workspace& workspace;
  const Client& client;
  const Json& params;
  Analysis& analysis;
  Codec codec{client};

  const Positions& positions() { return codec.positions(analysis.file()); }
  Offset offsetOf(const Json& position) { return positions().offsetOf(readPosition(position)); }
  Offset cursor() { return offsetOf(params.at("position")); }
  Span selection() {
    const Json& range = params.at("range");
    return {Analysis::fileId, offsetOf(range.at("start")), offsetOf(range.at("end"))};
  }
  Location here(Span span) const { return {&analysis.file(), span}; }
  Json range(Span span) { return codec.range(here(span)); }
};

bool meet(Span a, Span b) {
  return a.begin <= b.end && b.begin <= a.end;
}

Json hover(Request& request) {
  const std::optional<Hover> found = request.analysis.hover(request.cursor());
  if (!found)
    return nullptr;
  return {{"contents", toJson(found->text, request.client.markdownHovers)},
          {"range", request.range(found->span)}};
}

Json completion(Request& request) {
  const Offset cursor = request.cursor();
  const Completions found = request.analysis.complete(cursor);
  // The marks that open a call or a variable in Plэнер are operators in other languages.
  const bool isStray =
      memberOf(request.params, {"context", "triggerKind"}) == 2 && !found.isExpected;
  Json items = Json::array();
  for (const Completion& each : isStray ? std::span<const Completion>() : found.items) {
    Json& item = items.emplace_back();
    item["label"] = each.label;
    item["kind"] = completionKindCode(each.kind, request.client);
    item["sortText"] = static_cast<char>('a' + each.rank) + each.label;
    item["textEdit"] = request.codec.edit(request.here(found.replaced), each.label);
    if (!each.typedAs.empty())
      item["filterText"] = each.typedAs;
    if (!each.detail.empty())
      item["detail"] = each.detail;
    if (!each.documentation.empty())
      item["documentation"] = toJson(each.documentation, request.client.markdownCompletions);
  }
  return {{"isIncomplete", false}, {"items", std::move(items)}};
}

Json signatureHelp(Request& request) {
  const std::optional<Signature> found = request.analysis.signature(request.cursor());
  if (!found)
    return nullptr;
  const SourceFile label(Analysis::fileId, "", found->label);
  const Positions positions(label, request.client.columns);
  Json parameters = Json::array();
  for (const auto& [begin, end] : found->parameters) {
    const Range range =
        positions.rangeOf({label.id(), static_cast<Offset>(begin), static_cast<Offset>(end)});
    parameters.emplace_back()["label"] = request.client.parameterOffsets
                                             ? Json::array({range.start.column, range.end.column})
                                             : Json(found->label.substr(begin, end - begin));
  }
  Json signature = {{"label", found->label}, {"parameters", std::move(parameters)}};
  if (!found->documentation.empty())
    signature["documentation"] = toJson(found->documentation, request.client.markdownSignatures);
  // One past the last marks none; to leave it out would mark the first.
  return {{"signatures", Json::array({std::move(signature)})},
          {"activeSignature", 0},
          {"activeParameter", found->active.value_or(found->parameters.size())}};
}

Json definition(Request& request) {
  Json locations = Json::array();
  for (const Location& each :
       findDefinitions(request.workspace, request.analysis, request.cursor()))
    locations.push_back(request.codec.location(each));
  return locations;
}

Json references(Request& request) {
  const bool withDefinitions = memberOf(request.params, {"context", "includeDeclaration"}) != false;
  Json locations = Json::array();
  if (const Occurrence* name = request.analysis.index().at(Analysis::fileId, request.cursor()))
    for (const Reference& each :
         findReferences(request.workspace, request.analysis, name->symbol).found)
      if (withDefinitions || each.role != Occurrence::Role::Definition)
        locations.push_back(request.codec.location(each.location));
  return locations;
}

Json documentHighlight(Request& request) {
  const Index& index = request.analysis.index();
  Json highlights = Json::array();
  if (const Occurrence* name = index.at(Analysis::fileId, request.cursor()))
    for (const Occurrence& each : index.occurrencesOf(name->symbol))
      if (each.span.file == Analysis::fileId && !each.isImplied)
        highlights.push_back({{"range", request.range(each.span)},
                              {"kind", each.role == Occurrence::Role::Read ? 2 : 3}});
  return highlights;
}

Json prepareRename(Request& request) {
  const Occurrence* name = findRenamable(request.analysis, request.cursor());
  if (name == nullptr)
    return nullptr;
  return {{"range", request.range(name->span)},
          {"placeholder", request.analysis.textOf(name->span)}};
}

Json renameSymbol(Request& request) {
  const std::string name = request.params.at("newName");
  Json changes = Json::object();
  for (const Location& each : rename(request.workspace, request.analysis, request.cursor(), name))
    changes[request.codec.uri(*each.file)].push_back(request.codec.edit(each, name));
  return {{"changes", std::move(changes)}};
}

Json codeAction(Request& request) {
  const Span selection = request.selection();
  Json actions = Json::array();
  const Json& only = memberOf(request.params, {"context", "only"});
  if (only.is_array() && !llvm::is_contained(only, "quickfix"))
    return actions;
  for (const Diagnostic& diagnostic : request.analysis.diagnostics()) {
    // What is missing may belong on the line before the one where it is missed.
    if (!meet(diagnostic.span, selection) &&
        !(diagnostic.fix && meet(diagnostic.fix->span, selection)))
      continue;
    request.workspace.checkpoint();
    bool isFirst = true;
    for (const QuickFix& fix : findQuickFixes(request.analysis, diagnostic)) {
      Json& action = actions.emplace_back();
      action["title"] = fix.title;
      action["kind"] = "quickfix";
      action["isPreferred"] = std::exchange(isFirst, false);
      action["diagnostics"].push_back(request.codec.diagnostic(request.analysis, diagnostic));
      for (const Fix& edit : fix.edits)
        action["edit"]["changes"][request.codec.uri(request.analysis.file())].push_back(
            request.codec.edit(request.here(edit.span), edit.replacement));
    }
  }
  return actions;
}

Json nestedSymbols(Request& request, const std::vector<Heading>& headings) {
  Json symbols = Json::array();
  for (const Heading& each : headings)
    symbols.push_back({{"name", printable(each.name)},
                       {"detail", each.detail},
                       {"kind", symbolKindCode(each.kind, request.client)},
                       {"range", request.range(each.whole)},
                       {"selectionRange", request.range(each.nameSpan)},
                       {"children", nestedSymbols(request, each.parts)}});
  return symbols;
}

Json flatSymbol(const Client& client, const Heading& heading, Json location,
                std::string_view container) {
  return {{"name", printable(heading.name)},
          {"kind", symbolKindCode(heading.kind, client)},
          {"location", std::move(location)},
          {"containerName", container}};
}

void addFlatSymbols(Request& request, const std::vector<Heading>& headings,
                    std::string_view container, Json& symbols) {
  for (const Heading& each : headings) {
    symbols.push_back(flatSymbol(request.client, each,
                                 request.codec.location(request.here(each.whole)), container));
    addFlatSymbols(request, each.parts, each.name, symbols);
  }
}

Json documentSymbol(Request& request) {
  const std::vector<Heading>& headings = request.analysis.structure().headings;
  if (request.client.nestedSymbols)
    return nestedSymbols(request, headings);
  Json symbols = Json::array();
  addFlatSymbols(request, headings, "", symbols);
  return symbols;
}

Json workspaceSymbol(Workspace& workspace, const Client& client, const Json& params) {
  Codec codec(client);
  Json symbols = Json::array();
  for (const auto& [heading, file] :
       searchSymbols(workspace, params.at("query").get<std::string>()))
    symbols.push_back(flatSymbol(client, *heading, codec.location({file, heading->nameSpan}), ""));
  return symbols;
}

/// Five numbers a token, its place counted from the one before.
Json semanticTokens(Request& request) {
  const Span wanted = request.params.contains("range") ? request.selection()
                                                       : Span{Analysis::fileId, 0, UINT32_MAX};
  std::vector<std::uint32_t> data;
  Position previous;
  for (const Highlight& each : findHighlights(request.analysis)) {
    if (each.span.end <= wanted.begin || each.span.begin >= wanted.end)
      continue;
    const auto [start, end] = request.positions().rangeOf(each.span);
    data.insert(data.end(),
                {start.line - previous.line,
                 start.column - (start.line == previous.line ? previous.column : 0),
                 end.column - start.column, static_cast<std::uint32_t>(each.colour), each.shades});
    previous = start;
  }
  return {{"data", data}};
}

Json foldingRange(Request& request) {
  Json ranges = Json::array();
  for (const Fold& fold : findFolds(request.analysis)) {
    ranges.push_back({{"startLine", fold.firstLine}, {"endLine", fold.lastLine}});
    if (fold.isComment)
      ranges.back()["kind"] = "comment";
  }
  return ranges;
}

Json selectionRange(Request& request) {
  const Json& positions = request.params.at("positions");
  if (!positions.is_array())
    throw RpcError{ErrorCode::InvalidParams, "\"positions\" is an array"};
  Json selections = Json::array();
  for (const Json& position : positions) {
    Json selection;
    for (const Span span : findSelections(request.analysis, request.offsetOf(position))) {
      Json inner = {{"range", request.range(span)}};
      if (!selection.is_null())
        inner["parent"] = std::move(selection);
      selection = std::move(inner);
    }
    selections.push_back(std::move(selection));
  }
  return selections;
}

Json formatting(Request& request) {
  Json edits = Json::array();
  if (const std::optional<Fix> edit = findLayoutEdit(request.analysis))
    edits.push_back(request.codec.edit(request.here(edit->span), edit->replacement));
  return edits;
}

Json topLevelForms(Request& request) {
  const Structure& structure = request.analysis.structure();
  std::map<Offset, std::string_view> names;
  for (const Heading& heading : structure.headings)
    names.emplace(heading.whole.begin, heading.name);
  Json forms = Json::array();
  for (const Region& form : structure.forms) {
    forms.push_back({{"range", request.range(form.span)}});
    if (const auto name = names.find(form.span.begin); name != names.end())
      forms.back()["name"] = name->second;
  }
  return forms;
}

Json translationLinks(Request& request, const PrintedText& printed) {
  const SourceFile target(Analysis::fileId, "", printed.text);
  const Positions positions(target, request.client.columns);
  Json links = Json::array();
  for (const auto& [source, begin, end] : printed.links)
    if (source.file == Analysis::fileId)
      links.push_back({{"source", request.range(source)},
                       {"target", toJson(positions.rangeOf({target.id(), begin, end}))}});
  return links;
}

Json translation(Request& request) {
  const Language& language = request.analysis.language();
  const Json& asked = memberOf(request.params, {"stage"});
  const std::string stage = asked.is_null() ? std::string(finalStage) : asked.get<std::string>();
  Json view = {{"stages", language.stages}, {"stage", stage},   {"languageId", finalStage},
               {"text", nullptr},           {"error", nullptr}, {"links", Json::array()}};
  if (language.name == finalStage) {
    view["error"] = "this file is Plэнер already";
    return view;
  }
  view["stages"].push_back(finalStage);
  if (llvm::is_contained(language.stages, stage))
    view["languageId"] = language.name;
  else if (stage != finalStage)
    throw RpcError{ErrorCode::InvalidParams, "there is no stage " + stage};

  Diagnostics faults;
  const PrintedText printed = request.analysis.translation(stage, faults);
  const auto error = std::ranges::find(faults, Severity::Error, &Diagnostic::severity);
  if (error == faults.end()) {
    view["text"] = printed.text;
    view["links"] = translationLinks(request, printed);
  } else if (error->span.known()) {
    view["error"] = describePlace(request.analysis.sources(), error->span) + ": " + error->message;
  } else {
    view["error"] = error->message;
  }
  return view;
}

using Handler = Json (*)(Request&);

constexpr auto documentRequests = std::to_array<std::pair<std::string_view, Handler>>({
    {"textDocument/hover", hover},
    {"textDocument/completion", completion},
    {"textDocument/signatureHelp", signatureHelp},
    {"textDocument/definition", definition},
    {"textDocument/references", references},
    {"textDocument/documentHighlight", documentHighlight},
    {"textDocument/prepareRename", prepareRename},
    {"textDocument/rename", renameSymbol},
    {"textDocument/codeAction", codeAction},
    {"textDocument/documentSymbol", documentSymbol},
    {"textDocument/semanticTokens/full", semanticTokens},
    {"textDocument/semanticTokens/range", semanticTokens},
    {"textDocument/foldingRange", foldingRange},
    {"textDocument/selectionRange", selectionRange},
    {"textDocument/formatting", formatting},
    {"plener/forms", topLevelForms},
    {"plener/translation", translation},
});

} // namespace

Json answerRequest(Workspace& workspace, const Client& client, const std::string& method,
                   const Json& params) {
  if (method == "workspace/symbol")
    return workspaceSymbol(workspace, client, params);
  const auto* handler =
      llvm::find_if(documentRequests, [&](auto each) { return each.first == method; });
  if (handler == documentRequests.end())
    throw RpcError{ErrorCode::MethodNotFound, "there is no method " + abbreviate(method)};

  const std::string path = readPath(params);
  Analysis* analysis = workspace.analysisOf(path);
  if (analysis == nullptr && client.open.contains(path))
    return nullptr; // Its diagnostic says why.
  if (analysis == nullptr)
    throw RpcError{ErrorCode::InvalidParams,
                   path + " is neither open nor a source file on the disk"};
  try {
    Request request{workspace, client, params, *analysis};
    return handler->second(request);
  } catch (const Refusal& refusal) {
    throw RpcError{ErrorCode::RequestFailed, refusal.reason};
  }
}

} // namespace plener::lsp
