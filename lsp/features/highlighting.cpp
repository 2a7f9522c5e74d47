#include "lsp/features/highlighting.h"

namespace plener::lsp {
namespace {

Colour colourOf(SymbolKind kind) {
  switch (kind) {
  case SymbolKind::Function: return Colour::Function;
  case SymbolKind::Macro: return Colour::Macro;
  case SymbolKind::Theorem:
  case SymbolKind::Relation: return Colour::Method;
  case SymbolKind::Constant:
  case SymbolKind::Variable: return Colour::Variable;
  case SymbolKind::Parameter: return Colour::Parameter;
  case SymbolKind::Label: return Colour::Label;
  case SymbolKind::Type: return Colour::Type;
  case SymbolKind::Field: return Colour::Property;
  case SymbolKind::Keyword: return Colour::Keyword;
  case SymbolKind::File: return Colour::Namespace;
  }
  return Colour::Variable;
}

Colour colourOf(Token::Kind kind) {
  switch (kind) {
  case Token::Kind::Comment: return Colour::Comment;
  case Token::Kind::Number: return Colour::Number;
  case Token::Kind::String: return Colour::String;
  case Token::Kind::Keyword: return Colour::Keyword;
  }
  return Colour::Keyword;
}

unsigned shadesOf(const Symbol& symbol, Occurrence::Role role) {
  return (role == Occurrence::Role::Definition ? Highlight::Declaration : 0) |
         (role == Occurrence::Role::Write ? Highlight::Modification : 0) |
         (symbol.kind == SymbolKind::Constant ? Highlight::ReadOnly : 0) |
         (symbol.isBuiltin ? Highlight::BuiltIn : 0);
}

} // namespace

std::vector<Highlight> findHighlights(Analysis& analysis) {
  std::vector<Highlight> found;
  const Index& index = analysis.index();
  for (const Occurrence& each : index.occurrences())
    if (each.span.file == Analysis::fileId && !each.isImplied)
      found.push_back(
          {each.span, colourOf(index[each.symbol].kind), shadesOf(index[each.symbol], each.role)});
  for (const Token& token : analysis.structure().tokens)
    found.push_back({token.span, colourOf(token.kind)});
  sortBySpan(found);

  std::vector<Highlight> lines;
  Offset done = 0;
  for (const Highlight& each : found) {
    if (each.span.begin < done)
      continue;
    done = each.span.end;
    for (Span rest = each.span; rest.begin < rest.end;) {
      const std::string_view text = analysis.textOf(rest);
      const auto length = static_cast<Offset>(std::min(text.find('\n'), text.size()));
      if (length > 0)
        lines.push_back({{rest.file, rest.begin, rest.begin + length}, each.colour, each.shades});
      rest.begin += length + 1;
    }
  }
  return lines;
}

} // namespace plener::lsp
