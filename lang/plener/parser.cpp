#include "lang/plener/parser.h"

#include "lang/plener/syntax_errors.h"

#include <PlenerParser.h>

namespace plener {
namespace {

using antlr4::tree::ParseTree;

const Lexeme& lexemeOf(ParseTree* leaf) {
  return static_cast<const Lexeme&>(*static_cast<antlr4::tree::TerminalNode*>(leaf)->getSymbol());
}

/// `tree` is a token, or a list with its brackets as its first and last children.
Node toNode(ParseTree* tree, const SourceFile& file) {
  const std::vector<ParseTree*>& children = tree->children;
  if (children.empty()) {
    const Lexeme& atomic = lexemeOf(tree);
    return atomicNode(atomic.getType(), atomic.in(file.text()), spanOf(atomic, file.id()));
  }
  std::vector<Node> items;
  items.reserve(children.size() - 2);
  for (std::size_t at = 1; at + 1 < children.size(); ++at)
    items.push_back(toNode(children[at], file));
  const Lexeme& open = lexemeOf(children.front());
  return Node::list(*opened(open), std::move(items),
                    {file.id(), open.begin(), lexemeOf(children.back()).end()});
}

} // namespace

Program parsePlener(const SourceFile& file, Diagnostics& diagnostics) {
  Program program;
  std::vector<Lexeme> lexemes;
  forEachLexeme<Tokens>(file.text(), [&](const Lexeme& lexeme) {
    if (lexeme.getType() == Tokens::Comment)
      program.comments.push_back({std::string(lexeme.in(file.text())), spanOf(lexeme, file.id())});
    else
      lexemes.push_back(lexeme);
  });

  LexemeStream input;
  FormParser<grammar::PlenerParser> parser(input);
  for (const std::span<Lexeme> form : findSoundForms(lexemes, file, diagnostics)) {
    parser.startForm(form);
    program.forms.push_back(toNode(parser.expression()->children.front(), file));
  }
  return program;
}

int bracketBalance(std::string_view line) {
  int balance = 0;
  forEachLexeme<Tokens>(line, [&](const Lexeme& lexeme) {
    balance += (opened(lexeme) ? 1 : 0) - (closed(lexeme) ? 1 : 0);
  });
  return balance;
}

} // namespace plener
