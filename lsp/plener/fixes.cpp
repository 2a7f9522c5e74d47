#include "lsp/plener/fixes.h"

#include "lsp/plener/places.h"

#include <llvm/ADT/STLExtras.h>

namespace plener::lsp::plan {
namespace {

Fix insertion(Offset offset, std::string text) {
  return {{Analysis::fileId, offset, offset}, std::move(text)};
}

/// In the nearest list of variables; failing that, in a new block around the body or the step.
QuickFix declareVariable(const Path& path) {
  const std::string name = spellName(path.back().node->text);
  const std::string title = "Declare the variable " + name;
  std::size_t outermost = path.size() - 1;
  for (; outermost > 0; --outermost) {
    const Place& list = path[outermost - 1];
    for (const Node& item : list.node->items) {
      if (&item == path[outermost].node)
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

QuickFix closeForm(const Node& form) {
  std::string closers;
  for (const Node* list = &form; list != nullptr && list->isList() && isUnclosed(*list);
       list = list->items.empty() ? nullptr : &list->items.back())
    closers += closer(list->bracket);
  std::ranges::reverse(closers);
  return {"Close the form at its end", {insertion(form.span.end, closers)}};
}

} // namespace

std::vector<QuickFix> findFixes(const Model& model, const Diagnostic& diagnostic) {
  const Path path = pathTo(model, diagnostic.span.begin);
  if (path.empty())
    return {};
  if (diagnostic.code == check::codeOf(check::Fault::UndeclaredVariable))
    return {declareVariable(path)};
  if (diagnostic.code == check::codeOf(check::Fault::UnusedVariable))
    if (std::optional<QuickFix> fix = removeVariable(model, path))
      return {std::move(*fix)};
  if (diagnostic.code == "unclosed-bracket" && path.size() == 1)
    return {closeForm(*path[0].node)};
  return {};
}

} // namespace plener::lsp::plan
