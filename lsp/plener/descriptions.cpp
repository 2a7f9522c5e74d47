#include "lsp/plener/descriptions.h"

#include "lang/plener/printer.h"
#include "lang/source/unicode.h"
#include "lsp/analysis/clipped.h"
#include "translators/language.h"

#include <llvm/ADT/StringExtras.h>
#include <set>

namespace plener::lsp::plan {
namespace {

constexpr std::size_t longestExpression = 90;
constexpr std::size_t mostLinesListed = 8;

std::string_view nounFor(SymbolKind kind) {
  switch (kind) {
  case SymbolKind::Macro: return "Matcher";
  case SymbolKind::Theorem: return "Theorem";
  case SymbolKind::Constant: return "Constant";
  default: return "Function";
  }
}

std::string_view commentMarkOf(const SourceFile& file) {
  const Language* language = languageOfPath(file.name());
  return language != nullptr && language->name == "sigma" ? "//" : ";";
}

/// "line 3", "lines 4, 7 and 9", "line 2 of lib.plan".
std::string listLines(const SourceManager& sources, const std::vector<Span>& spans) {
  std::set<std::pair<FileId, std::uint32_t>> seen;
  std::vector<std::string> places;
  for (const Span span : spans)
    if (seen.emplace(span.file, sources.file(span.file).locate(span.begin).line).second &&
        places.size() < mostLinesListed)
      places.push_back(describePlace(sources, span).substr(std::string_view("line ").size()));
  if (seen.size() > places.size())
    places.push_back(std::to_string(seen.size() - places.size()) + " more");
  std::string words = places.size() > 1 ? "lines " : "line ";
  if (places.size() > 1)
    words.append(llvm::join(places.begin(), places.end() - 1, ", ")).append(" and ");
  return words + places.back();
}

} // namespace

std::string brief(const Node& node) {
  return clipped(printFlat(node), longestExpression);
}

SymbolKind kindOfBuiltin(const Builtin& procedure) {
  return procedure.role == Builtin::Role::Matcher ? SymbolKind::Macro : SymbolKind::Function;
}

std::string usageOf(const Builtin& procedure) {
  std::string usage = "[";
  return usage.append(procedure.name)
      .append(procedure.parameters.empty() ? "" : " ")
      .append(procedure.parameters)
      .append("]");
}

std::string usageOf(const Giving& giving) {
  const std::string name = spellName(giving.name().text);
  const std::optional<Definition>& definition = giving.definition;
  if (giving.isConstant())
    return brief(*giving.call);
  if (definition && definition->isTheorem())
    return name + " " + detailOf(giving);
  std::string usage = "[" + name;
  for (const Node& parameter : definition ? definition->parameters() : check::Nodes())
    usage.append(" ").append(check::spelt(parameter));
  return usage.append(definition && definition->variables->isList() ? "]" : " ...]");
}

std::string detailOf(const Giving& giving) {
  const std::optional<Definition>& definition = giving.definition;
  if (!definition)
    return giving.isConstant() && giving.call->items.size() == 3 ? brief(giving.call->items[2])
                                                                 : "";
  return std::string(check::wordOf(definition->type))
      .append(" ")
      .append(brief(definition->isTheorem() ? *definition->pattern : *definition->variables));
}

Markup explain(const Builtin& procedure) {
  const bool isMatcher = procedure.role == Builtin::Role::Matcher;
  Markup text;
  text.text(isMatcher ? "Matches: " : "").prose(procedure.meaning);
  text.paragraph().text(isMatcher ? "Built-in matcher, " : "Built-in function, ");
  if (procedure.evaluation == Builtin::Class::Subr)
    text.bold("SUBR").text(": its arguments are evaluated first. ");
  else
    text.bold("FSUBR").text(": it takes its arguments as written. ");
  if (procedure.isExtension())
    text.text("An extension, which the book lacks.");
  else
    text.text(procedure.section).text(" of the book.");
  for (const BuiltinAlias& alias : builtinAliases())
    if (alias.id == procedure.id)
      text.text(" It may be typed as ").code(alias.name).text(".");
  return text;
}

Markup explain(const Model& model, const Giving& giving) {
  Markup text;
  if (const Span span = giving.call->span; span.known()) {
    const SourceFile& file = model.sources().file(span.file);
    if (const std::string comment = commentAbove(file, span.begin, commentMarkOf(file));
        !comment.empty())
      text.text(comment);
  }

  std::vector<Span> places;
  for (const Giving& each : model.givingsOf(giving.name().text))
    if (each.name().span.known())
      places.push_back(each.name().span);
  text.paragraph().text(nounFor(giving.kind()));
  if (places.empty())
    return text.text(" of a translator's library.");
  return text.text(giving.isConstant() ? ", set on " : ", defined on ")
      .text(listLines(model.sources(), places))
      .text(".");
}

void describeUses(Markup& text, const Model& model, const Names::Entry& entry, Span here) {
  std::vector<Span> declarations;
  std::vector<Span> uses;
  for (const Place& place : entry.places) {
    const Span span = place.node->span;
    if (place.isDeclaration())
      declarations.push_back(span);
    else if (span.file != here.file || span.begin < here.begin || span.end > here.end)
      uses.push_back(span);
  }
  const auto isOnThisLine = [&](Span use) {
    return describePlace(model.sources(), use) == describePlace(model.sources(), here);
  };
  if (declarations.empty())
    text.text("not declared");
  else
    text.text("declared on ").text(listLines(model.sources(), declarations));
  if (uses.empty())
    text.text(here.known() ? "; used nowhere else" : "; never used");
  else if (here.known() && std::ranges::all_of(uses, isOnThisLine))
    text.text("; used only on this line");
  else
    text.text(here.known() ? "; also used on " : "; used on ")
        .text(listLines(model.sources(), uses));
}

} // namespace plener::lsp::plan
