#include "lang/lisp/atoms.h"
#include "lang/source/spelling.h"
#include "lsp/lisp/features.h"

namespace plener::lsp::lisp_support {
namespace {

/// Above the top-level form that uses it, and above that form's comment.
QuickFix declareVariable(const TextMap& map, const Spot& name) {
  const SourceFile& file = map.file();
  const Spot& form = name.topLevel();
  const Offset earliest = form.position == 0 ? 0 : map.forms()[form.position - 1]->span().end;
  Offset place = form.span().begin;
  for (std::uint32_t line = file.locate(place).line;
       line > 1 && file.lineStarts()[line - 1] == place &&
       file.lineStarts()[line - 2] >= earliest && file.line(line - 1).starts_with(';');
       --line)
    place = file.lineStarts()[line - 2];
  const std::string written(map.written(name.span()));
  const std::string definer = lisp::inCaseOf(written, "DEFVAR");
  return {"Declare " + map.oneLine(name.span()) + " with " + definer,
          {{{file.id(), place, place}, "(" + definer + " " + written + ")\n\n"}}};
}

/// The checks of a deck find a name unknown, but offer no other.
std::vector<QuickFix> correctName(const Names& names, const Spot& name) {
  const Meaning& unknown = names[*names.at(name)];
  std::vector<std::string_view> known;
  for (const Meaning& each : names.meanings())
    if (each.space == unknown.space && !each.symbol.isLocal && each.place.known())
      known.push_back(each.symbol.name);
  for (const SymbolId id : names.visibleAt(name.span().begin))
    if (names[id].space == Space::Variable)
      known.push_back(names[id].symbol.name);
  if (unknown.space == Space::Operator)
    for (const auto& each : vocabularyOf(names.map().dialect()))
      known.push_back(each.first);
  const std::optional<Suggestion> suggestion = suggest(unknown.symbol.name, known);
  if (!suggestion)
    return {};
  const std::string spelt = lisp::inCaseOf(names.map().written(name.span()), suggestion->name);
  std::string title = "Change '";
  title.append(names.map().oneLine(name.span())).append("' to '").append(spelt).append("'");
  return {{title, {{name.span(), spelt}}}};
}

/// Each list gets its `)` where the reader took it to end.
QuickFix closeLists(const TextMap& map, const Spot& form) {
  std::map<Offset, std::size_t> closers;
  for (const Spot& each : map.spots().subspan(map.numberOf(form), form.size))
    if (each.datum->isUnclosed)
      ++closers[each.span().end];
  QuickFix fix{"Close the form where it seems to end", {}};
  for (const auto& [end, count] : closers)
    fix.edits.push_back({{map.file().id(), end, end}, std::string(count, ')')});
  return fix;
}

} // namespace

std::vector<QuickFix> fixesFor(const Names& names, const Diagnostic& diagnostic) {
  const TextMap& map = names.map();
  const Spot* name = map.at(diagnostic.span.begin);
  if (name != nullptr && diagnostic.code == "unclosed-bracket")
    return {closeLists(map, name->topLevel())};
  if (name != nullptr && name->isParenthesized() && map.dialect() == Dialect::Lisp15)
    name = name->item(0);
  if (name == nullptr || !names.at(*name) || names[*names.at(*name)].isKnown())
    return {};
  if (map.dialect() == Dialect::Lisp15 && diagnostic.code == "refused")
    return correctName(names, *name);
  if (map.dialect() == Dialect::Common && diagnostic.code == "undeclared-variable")
    return {declareVariable(map, *name)};
  return {};
}

} // namespace plener::lsp::lisp_support
