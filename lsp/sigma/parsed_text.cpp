#include "lsp/sigma/parsed_text.h"

#include "lang/sigma/keywords.h"
#include "lang/sigma/text/parser.h"

namespace plener::lsp::sigma_support {
namespace {

/// Moves every span of a tree.
class Shifter {
public:
  explicit Shifter(Offset by) : by_(by) {}

  void all(auto&... parts) const { (one(parts), ...); }

private:
  template <typename Node>
  void one(std::vector<Node>& nodes) const {
    for (Node& each : nodes)
      one(each);
  }

  template <typename Node>
  void one(std::optional<Node>& node) const {
    if (node)
      one(*node);
  }

  void one(Span& span) const {
    if (span.known())
      shift(span, by_);
  }

  void one(sigma::Item& item) const {
    std::visit([this](auto& each) { this->one(each); }, item);
  }

  void one(sigma::Name& node) const { all(node.span); }
  void one(sigma::Constant& node) const { all(node.span, node.items); }
  void one(sigma::Reference& node) const { all(node.name, node.arguments); }
  void one(sigma::Port& node) const { all(node.span, node.bare, node.input, node.output); }
  void one(sigma::Variable& node) const { all(node.name, node.sort, node.list); }
  void one(sigma::Parameter& node) const { all(node.name); }
  void one(sigma::Row& node) const { all(node.span, node.values); }
  void one(sigma::Term& node) const {
    all(node.span, node.constant, node.port, node.callee, node.operands, node.condition);
  }
  void one(sigma::Formula& node) const {
    all(node.span, node.callee, node.terms, node.variables, node.operands);
  }
  void one(sigma::Step& node) const {
    all(node.span, node.variables, node.formula, node.dummies, node.callee, node.steps);
  }

  void one(sigma::Use& item) const { all(item.span); }
  void one(sigma::Sort& item) const { all(item.span, item.name, item.values, item.element); }
  void one(sigma::Relation::Source& source) const { all(source.path, source.separator); }
  void one(sigma::Relation& item) const {
    all(item.span, item.name, item.columns, item.rows, item.source);
  }
  void one(sigma::Predicate& item) const {
    all(item.span, item.name, item.parameters, item.variables, item.body, item.value,
        item.valueSort);
  }
  void one(sigma::Procedure& item) const {
    all(item.span, item.name, item.parameters, item.ports, item.body);
  }
  void one(sigma::Set& item) const { all(item.span, item.variables, item.rows); }
  void one(sigma::Run& item) const { all(item.span, item.body); }
  void one(sigma::Show& item) const { all(item.span, item.variables); }
  void one(sigma::Query& item) const { all(item.span, item.columns, item.formula, item.limit); }
  void one(sigma::DamagedItem& item) const { all(item.span, item.names, item.head); }
  void one(sigma::Comment& comment) const { all(comment.span); }
  void one(sigma::Word& word) const { all(word.span); }

  Offset by_;
};

template <typename Node>
void appendShifted(std::vector<Node>& whole, const std::vector<Node>& part, Offset by) {
  for (const Node& each : part)
    Shifter(by).all(whole.emplace_back(each));
}

const sigma::Word* findOpenComment(std::span<const sigma::Word> words) {
  const auto found =
      std::ranges::find(words, sigma::Word::Kind::UnclosedComment, &sigma::Word::kind);
  return found == words.end() ? nullptr : &*found;
}

} // namespace

ParsedText::ParsedText()
    : parser_(sigma::startsLikeItem, parseAlone),
      joiningParser_(sigma::startsLikeItem, parseJoiningComments) {}

/// Nothing reaches across the full stop of an item. Short of one, even a keyword may be taken for
/// a symbol, and an error names the token that follows.
ParsedText::Parser::Parsed ParsedText::parseAlone(const SourceFile& piece) {
  Parser::Parsed parsed;
  std::vector<sigma::Word>& words = parsed.tree.words;
  parsed.tree.specification = sigma::parse(piece, parsed.faults, &words);
  if (!words.empty() && words.back().kind != sigma::Word::Kind::End)
    parsed.ending = Edges::Ending::InToken;
  return parsed;
}

ParsedText::Parser::Parsed ParsedText::parseJoiningComments(const SourceFile& piece) {
  Parser::Parsed parsed = parseAlone(piece);
  if (findOpenComment(parsed.tree.words) != nullptr)
    parsed.ending = Edges::Ending::InToken;
  return parsed;
}

/// Whether a comment that is open in its piece is closed in a later one.
bool ParsedText::cutsComment(const SourceFile& file) const {
  for (const auto& [offset, tree] : *pieces_)
    if (const sigma::Word* comment = findOpenComment(tree->words))
      return file.text().find("*/", offset + comment->span.begin + 2) != std::string::npos;
  return false;
}

const std::vector<ParsedText::Parser::Piece>& ParsedText::pieces(const SourceFile& file) {
  if (!pieces_) {
    faults_.clear();
    pieces_ = parser_.parse(file, faults_);
    if (cutsComment(file)) {
      faults_.clear();
      pieces_ = joiningParser_.parse(file, faults_);
    }
  }
  return *pieces_;
}

const Diagnostics& ParsedText::faults(const SourceFile& file) {
  pieces(file);
  return faults_;
}

sigma::Specification ParsedText::tree(const SourceFile& file) {
  sigma::Specification whole;
  whole.items.reserve(pieces(file).size());
  for (const auto& [offset, tree] : pieces(file)) {
    appendShifted(whole.items, tree->specification.items, offset);
    appendShifted(whole.comments, tree->specification.comments, offset);
    appendShifted(whole.damaged, tree->specification.damaged, offset);
  }
  return whole;
}

std::vector<sigma::Word> ParsedText::words(const SourceFile& file) {
  std::vector<sigma::Word> all;
  for (const auto& [offset, tree] : pieces(file))
    appendShifted(all, tree->words, offset);
  return all;
}

} // namespace plener::lsp::sigma_support
