#include "lsp/lisp/call.h"
#include "lsp/lisp/features.h"

namespace plener::lsp::lisp_support {
namespace {

/// Whether it is an unclosed list, perhaps after marks.
bool endsOpen(const Datum& datum) {
  return datum.isUnclosed ||
         (!datum.items.empty() && datum.items.back().span.end == datum.span.end &&
          endsOpen(datum.items.back()));
}

} // namespace

std::size_t itemsBefore(const Spot& list, Offset offset) {
  const std::vector<Datum>& items = list.datum->items;
  auto next = std::ranges::partition_point(
      items, [&](const Datum& each) { return each.span.end < offset; });
  if (next != items.begin() && endsOpen(next[-1]) && next == items.end())
    --next;
  return next - items.begin();
}

std::optional<Call> callIn(const Names& names, const Spot& list, Offset offset) {
  const Spot* function = names.map().functionOf(list);
  const std::size_t first = function != nullptr ? 0 : 1;
  const Spot* name = function != nullptr ? function : list.item(0);
  const std::size_t position = itemsBefore(list, offset);
  const std::optional<SymbolId> id = name != nullptr ? names.at(*name) : std::nullopt;
  if (!id || !names[*id].parameters || position < first || names[*id].place == name->span() ||
      !list.isParenthesized())
    return std::nullopt;
  return Call{name, &names[*id], std::span(list.datum->items).subspan(first), position - first};
}

std::optional<Signature> signatureAt(const Names& names, Offset offset) {
  std::optional<Call> call;
  for (const Spot* list = names.map().listAround(offset); list != nullptr && !call;
       list = list->parent)
    call = callIn(names, *list, offset);
  if (!call)
    return std::nullopt;

  const Meaning& meaning = *call->meaning;
  const std::vector<std::string>& items = meaning.parameters->items();
  const std::optional<std::size_t> active =
      meaning.parameters->itemFor(call->arguments, call->index);
  Signature signature{std::string("(").append(names.map().oneLine(call->name->span()))};
  for (std::size_t index = 0; index < items.size(); ++index) {
    signature.label += ' ';
    if (index == active)
      signature.active = signature.parameters.size();
    if (!items[index].starts_with('&') && items[index] != ".")
      signature.parameters.emplace_back(signature.label.size(),
                                        signature.label.size() + items[index].size());
    signature.label += items[index];
  }
  signature.label += ')';
  const StandardOperator* standard =
      findStandardOperator(names.map().dialect(), meaning.symbol.name);
  if (const std::string words = names.documentationOf(meaning); !words.empty())
    signature.documentation.paragraph().text(words);
  else if (meaning.symbol.isBuiltin && !standard->meaning.empty())
    signature.documentation.paragraph().prose(standard->meaning);
  return signature;
}

} // namespace plener::lsp::lisp_support
