#include "lang/plener/parser.h"

#include "lang/plener/brackets.h"
#include "lang/plener/recovery.h"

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

Program parsePlener(const SourceFile& file, Diagnostics& diagnostics, DamagedForms damaged) {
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
  const std::vector<std::uint32_t> partners = pairBrackets(lexemes, file.text());
  for (const FormExtent form : findForms(lexemes, partners, file, diagnostics)) {
    if (form.isSound) {
      parser.startForm(std::span(lexemes).subspan(form.first, form.end - form.first));
      program.forms.push_back(toNode(parser.expression()->children.front(), file));
    } else if (auto guess = damaged == DamagedForms::Kept
                                ? recoverForm(lexemes, partners, form, file)
                                : std::nullopt) {
      program.damaged.push_back(program.forms.size());
      program.forms.push_back(std::move(*guess));
    }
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
