#include "lsp/plener/structure.h"

#include "lsp/plener/descriptions.h"
#include "lsp/plener/places.h"

namespace plener::lsp::plan {
namespace {

class StructureFinder {
public:
  Structure find(const Program& program) && {
    for (const Node& form : program.forms)
      structure_.forms.push_back(visit(form, structure_.headings));
    for (const Comment& comment : program.comments)
      structure_.tokens.push_back({Token::Kind::Comment, comment.span});
    return std::move(structure_);
  }

private:
  /// Deeper definitions are listed beside the one that holds them: clients read an outline by
  /// recursion.
  static constexpr std::size_t deepestHeading = 16;

  Region visit(const Node& node, std::vector<Heading>& headings, std::size_t depth = 0) {
    addToken(node);
    const bool nests = addHeading(node, headings, depth) && depth < deepestHeading;
    Region region{node.span, {}};
    region.parts.reserve(node.items.size());
    for (const Node& item : node.items)
      region.parts.push_back(
          visit(item, nests ? headings.back().parts : headings, depth + (nests ? 1 : 0)));
    return region;
  }

  /// A constant is listed where it is first set, unless that is within a procedure.
  bool addHeading(const Node& node, std::vector<Heading>& headings, std::size_t depth) {
    const std::optional<Giving> giving = readGiving(node, 0);
    if (!giving ||
        (giving->isConstant() && (depth > 0 || !constants_.insert(giving->name().text).second)))
      return false;
    headings.push_back({giving->kind(),
                        spellName(giving->name().text),
                        detailOf(*giving),
                        node.span,
                        giving->name().span,
                        {}});
    return true;
  }

  void addToken(const Node& node) {
    if (check::isCallOf(node, "DEFINE") && node.items.size() > 2 && typeOf(node.items[2]))
      structure_.tokens.push_back({Token::Kind::Keyword, node.items[2].items[0].span});
    else if (check::isNumber(node) || node.kind == Node::Kind::Scale)
      structure_.tokens.push_back({Token::Kind::Number, node.span});
    else if (node.kind == Node::Kind::String || node.kind == Node::Kind::Character)
      structure_.tokens.push_back({Token::Kind::String, node.span});
  }

  Structure structure_;
  std::unordered_set<std::string_view> constants_;
};

} // namespace

Structure findStructure(const Program& program) {
  return StructureFinder().find(program);
}

} // namespace plener::lsp::plan
