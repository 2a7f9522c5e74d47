#include "lsp/plener/hover.h"

#include "lsp/plener/descriptions.h"
#include "lsp/plener/goal_hover.h"
#include "lsp/plener/pattern_hover.h"

namespace plener::lsp::plan {
namespace {

Markup describeKeyword(std::string_view word) {
  struct Keyword {
    std::string_view word;
    std::string_view usage;
    std::string_view meaning;
  };
  constexpr auto keywords = std::to_array<Keyword>({
      {"LAMBDA", "(LAMBDA parameters e)",
       "A function. `*X` takes its argument as written; one bare name takes the list of all. "
       "§1.12"},
      {"KAPPA", "(KAPPA parameters pat)", "A matcher: it matches what PAT does. §2.7"},
      {"CONSEQ", "(CONSEQ (v ...) pat e ...)",
       "A theorem that ACHIEVE and GOAL call by its pattern. §5.2"},
      {"ANTEC", "(ANTEC (v ...) pat e ...)",
       "A theorem that DRAW calls by its pattern, as does ASSERT with a recommendation. §5.2"},
      {"ERASING", "(ERASING (v ...) pat e ...)",
       "A theorem that CHANGE calls by its pattern, as does ERASE with a recommendation. §5.2"},
      {"USE", "(USE pat ...)",
       "Calls the theorems whose names match until one succeeds, and after a failure goes on. "
       "§5.3"},
      {"USE1", "(USE1 pat ...)", "USE that leaves no fork. §5.3"},
      {"TRY", "(TRY pat ...)", "Calls every theorem whose name matches; there need be none. §5.3"},
      {"FILTER", "(FILTER l)", "The recommendation is the value of L. §5.3"},
      {"WITH", "(WITH ind v ...)", "The properties that the assertion gets. §4.2"},
      {"TEST", "(TEST ind pat ...)", "Each property IND of the assertion must match its PAT. §4.3"},
      {"ELSE", "(ELSE e)", "What to evaluate if the database is left as it was. §4.2"},
  });
  Markup text;
  for (const Keyword& keyword : keywords)
    if (keyword.word == word)
      text.listing("plener", keyword.usage).prose(keyword.meaning).text(" of the book.");
  return text;
}

Markup describeScoped(const Model& model, const Symbol& symbol, const Names::Entry& entry) {
  Markup text;
  text.listing("plener", spellName(symbol.name));
  if (symbol.kind == SymbolKind::Label)
    text.text("Label, ");
  else
    text.text(symbol.kind == SymbolKind::Parameter ? "Parameter, " : "Variable, ");
  describeUses(text, model, entry, {});
  text.text(".");
  if (entry.isDynamic && std::ranges::any_of(entry.places, &Place::isDeclaration))
    text.text(" Procedures that do not declare it find it in their callers.");
  return text;
}

Markup describeName(const Model& model, const Names& names, const Place& place) {
  const std::optional<SymbolId> id = names.symbolOf(*place.node);
  if (!id)
    return place.role == Role::Keyword ? describeKeyword(place.node->text) : Markup();
  const Symbol& symbol = names.index[*id];
  const Names::Entry& entry = names.entries[*id];
  if (symbol.kind == SymbolKind::Variable || symbol.kind == SymbolKind::Parameter ||
      symbol.kind == SymbolKind::Label)
    return describeScoped(model, symbol, entry);
  Markup text;
  if (entry.builtin != nullptr)
    text.listing("plener", usageOf(*entry.builtin)).append(explain(*entry.builtin));
  else if (const Giving* giving = model.givingAt(symbol.name, place.step))
    text.listing("plener", usageOf(*giving)).append(explain(model, *giving));
  return text;
}

void addSection(Markup& text, const Markup& section) {
  if (!text.empty() && !section.empty())
    text.rule();
  text.append(section);
}

bool isMentioned(const std::vector<PatternVariable>& variables, const Node& node) {
  return std::ranges::any_of(variables, [&](const PatternVariable& variable) {
    return std::ranges::count(variable.mentions, &node, &PatternVariable::Mention::node) > 0;
  });
}

/// The name of a call stands for the pattern that follows it.
std::optional<PatternSite> patternAt(const Model& model, Path path) {
  if (path.back().role == Role::Callee) {
    path.pop_back();
    const Place call = path.back();
    if (call.role == Role::Pattern || call.node->items.size() < 2 ||
        roleWithin(call, 1) != Role::Pattern)
      return std::nullopt;
    path.push_back(placeWithin(model, call, 1));
  }
  return findPattern(path);
}

} // namespace

std::optional<Hover> findHover(const Model& model, const Names& names, Offset offset) {
  const Path path = pathTo(model, offset);
  if (path.empty() || offset > path[0].node->span.end)
    return std::nullopt;
  const Place& place = path.back();
  const std::optional<PatternSite> site = patternAt(model, path);
  const std::optional<GoalSite> goal = findGoal(path);
  const std::vector<PatternVariable> variables =
      site ? findPatternVariables(model, names, *site) : std::vector<PatternVariable>();

  Hover hover{place.node->span, {}};
  if (!isMentioned(variables, *place.node))
    hover.text = describeName(model, names, place);
  // Another name in a pattern speaks for itself, but that of the call stands for the whole.
  if (site &&
      (hover.text.empty() || (place.role == Role::Callee && place.isOwnedBy(BuiltinId::Is)))) {
    if (hover.text.empty() && !isMentioned(variables, *place.node))
      hover.span = site->pattern().node->span;
    addSection(hover.text, describePattern(model, names, *site, variables, path));
  }
  if (goal)
    addSection(hover.text, describeGoal(model, *goal, variables));
  return hover.text.empty() ? std::nullopt : std::optional(std::move(hover));
}

} // namespace plener::lsp::plan
