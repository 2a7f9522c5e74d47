#include "lsp/plener/fixes.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

Fix insertion(Offset offset, std::string text) {
  return {{Analysis::fileId, offset, offset}, std::move(text)};
}

/// From the first of the variable's uses in the step to the last.
Span extentOfUses(const Names& names, const Place& use) {
  Span extent = use.node->span;
  if (const std::optional<SymbolId> symbol = names.symbolOf(*use.node))
    for (const Place& other : names.entries[*symbol].places)
      if (other.step == use.step && other.inBody == use.inBody) {
        extent.begin = std::min(extent.begin, other.node->span.begin);
        extent.end = std::max(extent.end, other.node->span.end);
      }
  return extent;
}

/// In the nearest list of variables that serves all its uses; failing that, in a new block around
/// the body or the step.
QuickFix declareVariable(const Names& names, const Path& path) {
  const Span uses = extentOfUses(names, path.back());
  const std::string name = spellName(path.back().node->text);
  const std::string title = "Declare the variable " + name;
  std::size_t outermost = path.size() - 1;
  for (; outermost > 0; --outermost) {
    const Place& list = path[outermost - 1];
    for (const Node& item : list.node->items) {
      if (item.span.end > uses.begin || list.node->span.end < uses.end)
        break;
      if (roleWithin(list, &item - list.node->items.data()) != Role::Variables ||
          !item.isList(Bracket::Round))
        continue;
      return {title,
              {item.items.empty() ? insertion(item.span.begin + 1, name)
                                  : insertion(item.items.back().span.end, " " + name)}};
    }
    if (list.role == Role::Procedure)
      break;
  }
  const Place& body = path[outermost];
  std::string opening = body.role == Role::Pattern ? "[SAME (" : "[PROG (";
  return {title,
          {insertion(body.node->span.begin, opening.append(name).append(") ")),
           insertion(body.node->span.end, "]")}};
}

std::optional<QuickFix> removeVariable(const Model& model, const Path& path) {
  const auto list = llvm::find_if(llvm::reverse(path),
                                  [](const Place& place) { return place.role != Role::Variable; });
  if (list == path.rbegin() || list == path.rend() || list->role != Role::Variables)
    return std::nullopt;
  // It takes the spaces on one side with it, but never a line end, which may close a comment.
  const Node* declaration = std::prev(list)->node;
  const std::string& text = model.sources().file(Analysis::fileId).text();
  Span span = declaration->span;
  if (declaration != &list->node->items.back())
    span.end = static_cast<Offset>(text.find_first_not_of(' ', span.end));
  else
    span.begin = static_cast<Offset>(text.find_last_not_of(' ', span.begin - 1) + 1);
  return QuickFix{"Remove the variable " + check::spelt(*path.back().node), {{span, ""}}};
}

/// Those of a list, and of the unclosed lists at its end.
std::string closersOf(const Node& outermost) {
  std::string closers(1, closer(outermost.bracket));
  for (const Node* list = &outermost;
       !list->items.empty() && list->items.back().isList() && isUnclosed(list->items.back());) {
    list = &list->items.back();
    closers += closer(list->bracket);
  }
  return {closers.rbegin(), closers.rend()};
}

/// The recovered tree shows whether a wrong closer was taken to end a list, or to be spare.
QuickFix mendCloser(const Path& path, Span wrong) {
  const auto ended =
      llvm::find_if(path, [&](const Place& each) { return each.node->span.end == wrong.end; });
  if (ended == path.end())
    return {"Remove the bracket", {{wrong, ""}}};
  const std::string closers = closersOf(*ended->node);
  return {"Close with " + closers, {{wrong, closers}}};
}

} // namespace

std::vector<QuickFix> findFixes(const Model& model, const Names& names,
                                const Diagnostic& diagnostic) {
  const Path path = pathTo(model, diagnostic.span.begin);
  if (path.empty())
    return {};
  if (diagnostic.code == check::codeOf(check::Fault::UndeclaredVariable))
    return {declareVariable(names, path)};
  if (diagnostic.code == check::codeOf(check::Fault::UnusedVariable))
    if (std::optional<QuickFix> fix = removeVariable(model, path))
      return {std::move(*fix)};
  if (diagnostic.code == "unclosed-bracket" && path.size() == 1)
    return {{"Close the form at its end",
             {insertion(path[0].node->span.end, closersOf(*path[0].node))}}};
  if (diagnostic.code == "mismatched-bracket")
    return {mendCloser(path, diagnostic.span)};
  return {};
}

} // namespace plener::lsp::plan
