#include "lsp/plener/model.h"

#include "lang/source/spelling.h"
#include "translators/language.h"

namespace plener::lsp::plan {
namespace {

/// Whether the call takes a value for a form, a pattern or the name of a procedure.
bool takesCode(const Node& call, const check::Outline& outline) {
  constexpr std::array searchers{"SEARCH",  "SEARCH1", "CANDIDATES", "GOAL",
                                 "ACHIEVE", "DRAW",    "CHANGE",     "APPLY"};
  const Node& head = call.items[0];
  if (call.items.size() > 1 && call.items[1].prefix == Prefix::Dot &&
      std::ranges::count(searchers, head.text) > 0)
    return true;
  return head.isIdentifier("EVAL") || head.isIdentifier("PAT") || check::isComputedHead(head) ||
         (head.isIdentifier("#CLOSURE") && outline.computesClosures);
}

} // namespace

bool Giving::isConstant() const {
  return !check::isCallOf(*call, "DEFINE") && !check::isCallOf(*call, "#DEFINE");
}

SymbolKind Giving::kind() const {
  if (isConstant())
    return SymbolKind::Constant;
  if (definition && definition->isTheorem())
    return SymbolKind::Theorem;
  return definition && definition->type == DefinitionType::Kappa ? SymbolKind::Macro
                                                                 : SymbolKind::Function;
}

std::optional<Giving> readGiving(const Node& node, std::size_t step) {
  for (const char* giver : {"DEFINE", "CSET", "PCSET", "#DEFINE", "#REBIND"})
    if (check::nameGivenTo(giver, node) != nullptr) {
      Giving giving{&node, step, std::nullopt};
      if (const auto reading = check::readDefinition(node);
          check::isCallOf(node, "DEFINE") && std::holds_alternative<Definition>(reading))
        giving.definition = std::get<Definition>(reading);
      return giving;
    }
  return std::nullopt;
}

Model::Model(const check::Examination& examination, const SourceManager& sources)
    : examination_(examination), sources_(sources) {
  for (std::size_t step = 0; step < script().steps.size(); ++step)
    collect(*script().steps[step].form, step);
}

void Model::collect(const Node& node, std::size_t step) {
  if (check::isCall(node) && !node.items.empty()) {
    if (const std::optional<Giving> giving = readGiving(node, step))
      givings_[giving->name().text].push_back(*giving);
    runsData_ = runsData_ || (isWritten(node) && takesCode(node, outline()));
  }
  for (const Node& item : node.items)
    collect(item, step);
}

std::span<const Giving> Model::givingsOf(std::string_view name) const {
  const auto found = givings_.find(name);
  return found != givings_.end() ? found->second : std::span<const Giving>();
}

const Giving* Model::givingAt(std::string_view name, std::size_t step) const {
  const std::span<const Giving> all = givingsOf(name);
  const auto later = std::ranges::upper_bound(all, step, {}, &Giving::step);
  return later == all.begin() ? all.data() : &*std::prev(later);
}

bool Model::spells(Span span, std::string_view name) const {
  const std::string_view text = sources_.file(span.file).text();
  return foldCase(text.substr(span.begin, span.end - span.begin)) == name;
}

bool Model::isWritten(const Node& node) const {
  if (node.span.file <= Analysis::fileId)
    return node.span.known();
  const auto [entry, isNew] = isPlener_.try_emplace(node.span.file);
  if (isNew) {
    const Language* language = languageOfPath(sources_.file(node.span.file).name());
    entry->second = language == nullptr || language->name == finalStage;
  }
  return entry->second;
}

} // namespace plener::lsp::plan
