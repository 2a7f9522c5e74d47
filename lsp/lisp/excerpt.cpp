#include "lang/plener/printer.h"
#include "lang/source/unicode.h"
#include "lsp/lisp/features.h"

namespace plener::lsp::lisp_support {
namespace {

constexpr std::size_t mostNodes = 300;
constexpr std::size_t deepestShown = 24;
constexpr std::size_t mostLines = 20;

bool liesWithin(const Node& node, Span span) {
  return node.span.known() && span.begin <= node.span.begin && node.span.end <= span.end;
}

/// The clauses that an IF becomes borrow the spans of its test and its last form.
bool isBorrowedClause(const Node& node, const Node& parent) {
  return parent.items[0].isIdentifier("COND") && node.isList(Bracket::Round) &&
         std::ranges::any_of(node.items, [&](const Node& each) { return each.span == node.span; });
}

/// The outermost nodes that lie within `span`, and the definitions whose names do. An atom says
/// nothing alone, unless the form that it is in came from the text around it.
void findWithin(const Node& node, const Node* parent, Span span, std::vector<const Node*>& found) {
  const bool isNamed = node.items.size() == 3 && node.items[0].isIdentifier("DEFINE") &&
                       liesWithin(node.items[1], span);
  const bool isInPlace = parent == nullptr || node.isList(Bracket::Square) ||
                         (parent->span.begin <= span.begin && span.end <= parent->span.end);
  const bool isBorrowed = parent != nullptr && isBorrowedClause(node, *parent);
  if (isNamed || (liesWithin(node, span) && isInPlace && !isBorrowed))
    return found.push_back(&node);
  for (const Node& item : node.items)
    if (!isBorrowed || !item.isIdentifier("T") || &item != node.items.data())
      findWithin(item, isBorrowed ? parent : &node, span, found);
}

/// Copies as much as `room` allows, without the spans by which blank lines would be placed.
void copySome(const Node& node, std::size_t depth, std::size_t& room, std::vector<Node>& copies) {
  if (room == 0 || depth > deepestShown) {
    if (copies.empty() || copies.back().bars != Node::Bars::Never)
      copies.push_back({.kind = Node::Kind::Identifier, .bars = Node::Bars::Never, .text = "…"});
    return;
  }
  --room;
  constexpr std::size_t longestAtom = 100;
  const std::size_t end = advance(node.text, 0, longestAtom);
  Node copy{node.kind, node.prefix, node.bracket, node.bars, {}, node.text.substr(0, end)};
  copy.text += end < node.text.size() ? "…" : "";
  for (const Node& item : node.items)
    copySome(item, depth + 1, room, copy.items);
  copies.push_back(std::move(copy));
}

} // namespace

std::string excerptOf(const Program& translation, const SourceManager& sources, Span span) {
  std::vector<const Node*> found;
  for (const Node& form : translation.forms)
    findWithin(form, nullptr, span, found);
  // Where a form is merged into the one around it, these are the names that it declares there.
  if (std::ranges::any_of(found, [](const Node* each) { return each->isList(Bracket::Square); }))
    std::erase_if(found, [&](const Node* each) {
      return !each->isList(Bracket::Square) && each->span == span;
    });
  // A macro may repeat its argument.
  const auto isRepeat = [&](const Node* a, const Node* b) {
    return a->span == span && b->span == span && (!a->isList() || printFlat(*a) == printFlat(*b));
  };
  found.erase(std::unique(found.begin(), found.end(), isRepeat), found.end());

  Program part;
  std::size_t room = mostNodes;
  for (const Node* each : found)
    copySome(*each, 0, room, part.forms);
  std::string text = printProgram(part, sources).text;
  std::size_t lines = 0;
  for (std::size_t end = text.find('\n'); end != std::string::npos;
       end = text.find('\n', end + 1)) {
    if (end + 1 == text.size())
      return text.substr(0, end);
    if (++lines == mostLines)
      return text.substr(0, end + 1) + "…";
  }
  return text;
}

} // namespace plener::lsp::lisp_support
