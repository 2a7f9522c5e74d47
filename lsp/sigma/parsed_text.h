#pragma once

#include "lang/sigma/syntax.h"
#include "lang/sigma/text/word.h"
#include "lsp/analysis/pieces.h"

namespace plener::lsp::sigma_support {

/// What sigma::parse gives for a file, found by parsing only the items that have changed.
class ParsedText {
public:
  ParsedText();

  /// The file has another text.
  void forget() { pieces_.reset(); }

  const Diagnostics& faults(const SourceFile& file);
  sigma::Specification tree(const SourceFile& file);
  std::vector<sigma::Word> words(const SourceFile& file);

private:
  struct Tree {
    sigma::Specification specification;
    std::vector<sigma::Word> words;
  };
  using Parser = PieceParser<Tree>;

  static Parser::Parsed parseAlone(const SourceFile& piece);
  static Parser::Parsed parseJoiningComments(const SourceFile& piece);
  bool cutsComment(const SourceFile& file) const;
  const std::vector<Parser::Piece>& pieces(const SourceFile& file);

  /// It takes a comment that is open in a piece to be never closed, as one is while it is typed.
  Parser parser_;
  /// For a file that closes such a comment: one that has items commented out.
  Parser joiningParser_;
  std::optional<std::vector<Parser::Piece>> pieces_;
  Diagnostics faults_;
};

} // namespace plener::lsp::sigma_support
