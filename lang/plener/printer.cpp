#include "lang/plener/printer.h"

#include "lang/plener/layout/comments.h"
#include "lang/plener/layout/shapes.h"
#include "lang/plener/layout/writer.h"
#include "lang/plener/quoting.h"

namespace plener {
namespace {

using layout::Item;

std::string spellAtomic(const Node& node) {
  switch (node.kind) {
  case Node::Kind::Scale: return "*" + node.text;
  case Node::Kind::String: return quotedLiteral(Quote::String, node.text);
  case Node::Kind::Character: return quotedLiteral(Quote::Character, node.text);
  case Node::Kind::Identifier:
  case Node::Kind::Reference:
    return std::string(spelling(node.prefix))
        .append(node.bars == Node::Bars::Never ? node.text : spellName(node.text));
  default: return node.text;
  }
}

void appendFlat(std::string& text, const Node& node) {
  if (!node.isList()) {
    text += spellAtomic(node);
    return;
  }
  text += opener(node.bracket);
  for (const Node& element : node.items) {
    if (&element != node.items.data())
      text += ' ';
    appendFlat(text, element);
  }
  text += closer(node.bracket);
}

/// `spell` gives the text of an atomic expression.
template <typename Spell>
std::vector<Item> toItems(const std::vector<Node>& nodes, const Spell& spell) {
  std::vector<Item> items;
  items.reserve(nodes.size());
  for (const Node& node : nodes)
    items.push_back({.node = &node,
                     .text = node.isList() ? "" : spell(node),
                     .items = toItems(node.items, spell)});
  return items;
}

PrintedText layOut(Item& program) {
  for (Item& form : program.items)
    layout::chooseShapes(form);
  return layout::writeProgram(program);
}

} // namespace

std::string printFlat(const Node& node) {
  std::string text;
  appendFlat(text, node);
  return text;
}

PrintedText printProgram(const Program& program, const SourceManager& sources) {
  Item root{.items = toItems(program.forms, spellAtomic)};
  layout::attachComments(root, program,
                         [&](FileId id) -> const SourceFile& { return sources.file(id); });
  // A translation wraps forms in lists of its own, whose brackets a comment should not strand.
  layout::hoistComments(root);
  return layOut(root);
}

std::string formatProgram(const Program& program, const SourceFile& source) {
  const auto asWritten = [&](const Node& node) {
    return source.text().substr(node.span.begin, node.span.end - node.span.begin);
  };
  Item root{.items = toItems(program.forms, asWritten)};
  layout::attachComments(root, program, [&](FileId) -> const SourceFile& { return source; });
  return layOut(root).text;
}

} // namespace plener
