#include "lsp/sigma/outline.h"

#include "lang/sigma/check/walk.h"
#include "lang/sigma/text/printer.h"
#include "lang/source/stated_limits.h"
#include "lsp/analysis/clipped.h"
#include "lsp/sigma/heads.h"

namespace plener::lsp::sigma_support {
namespace {

/// The items, their nodes, what brackets enclose, and the words that are no punctuation.
std::vector<Span> findPhrases(const Source& source) {
  std::vector<Span> spans;
  const auto add = [&](Span span) {
    if (span.begin < span.end)
      spans.push_back(span);
  };
  for (const sigma::Item& item : source.items()) {
    add(sigma::spanOf(item));
    sigma::walk(item, sigma::Overloaded{[&](const sigma::Step& node) { add(node.span); },
                                        [&](const sigma::Formula& node) { add(node.span); },
                                        [&](const sigma::Term& node) { add(node.span); }});
  }
  for (const sigma::DamagedItem& item : source.damaged())
    add(item.span);

  std::vector<Offset> openers;
  for (const Word& word : source.words()) {
    if (word.beginsItem)
      openers.clear();
    if (word.kind == Word::Kind::Opener || word.kind == Word::Kind::BodyOpener) {
      openers.push_back(word.span.begin);
    } else if (word.kind == Word::Kind::Closer && !openers.empty()) {
      add({word.span.file, openers.back(), word.span.end});
      openers.pop_back();
    } else if (word.kind <= Word::Kind::Keyword) {
      add(word.span);
    }
  }
  return spans;
}

/// Brackets in a damaged item may nest to any depth, so those past the limit are left out.
std::vector<Region> nest(std::vector<Span> spans) {
  std::ranges::sort(
      spans, [](Span a, Span b) { return a.begin != b.begin ? a.begin < b.begin : a.end > b.end; });
  Region file{{.end = UINT32_MAX}, {}};
  std::vector<Region*> path{&file};
  for (const Span span : spans) {
    while (path.back()->span.end < span.end)
      path.pop_back();
    if (span != path.back()->span && path.size() <= limits::nesting)
      path.push_back(&path.back()->parts.emplace_back(Region{span, {}}));
  }
  return std::move(file.parts);
}

Heading leafHeading(SymbolKind kind, std::string name, std::string detail, Span span) {
  return {kind, std::move(name), std::move(detail), span, span, {}};
}

Heading declarationHeading(const sigma::Meaning& meaning) {
  constexpr std::size_t longestDetail = 100;
  std::string name(meaning.title());
  const std::string head = meaning.sort != nullptr ? name : signatureOf(meaning).label;
  std::string detail = clipped(std::string_view(head).substr(name.size()), longestDetail);
  Heading heading{kindOf(meaning),     std::move(name),     std::move(detail),
                  itemSpanOf(meaning), nameSpanOf(meaning), {}};
  if (meaning.relation != nullptr)
    for (const sigma::Variable& each : meaning.relation->columns)
      heading.parts.push_back(
          leafHeading(SymbolKind::Field, each.name.text, each.sort.text, each.name.span));
  if (meaning.sort != nullptr)
    for (const sigma::Constant& each : meaning.sort->values)
      if (each.is(sigma::Constant::Kind::Symbol))
        heading.parts.push_back(leafHeading(SymbolKind::Constant, print(each), "", each.span));
  return heading;
}

Heading statementHeading(const Source& source, Span whole) {
  const Span keyword = source.wordAt(whole.begin)->span;
  return {SymbolKind::Label,
          std::string(source.textOf(keyword)),
          source.excerpt({whole.file, keyword.end, whole.end - 1}),
          whole,
          keyword,
          {}};
}

std::vector<Heading> findHeadings(const Source& source) {
  std::vector<Heading> headings;
  for (const sigma::Item& item : source.items())
    if (sigma::nameOf(item) != nullptr)
      headings.push_back(declarationHeading(sigma::Meaning::of(item)));
    else if (std::holds_alternative<sigma::Query>(item) || std::holds_alternative<sigma::Run>(item))
      headings.push_back(statementHeading(source, sigma::spanOf(item)));
  for (const sigma::DamagedItem& item : source.damaged())
    if (!item.head && !item.names.empty())
      headings.push_back(
          {SymbolKind::Theorem, item.names[0].text, "", item.span, item.names[0].span, {}});
  std::ranges::sort(headings, startsBefore, &Heading::whole);
  return headings;
}

std::vector<Token> findTokens(const Source& source) {
  std::vector<Token> tokens;
  for (const sigma::Comment& comment : source.comments())
    tokens.push_back({Token::Kind::Comment, comment.span});
  for (const Word& word : source.words()) {
    switch (word.kind) {
    case Word::Kind::Number: tokens.push_back({Token::Kind::Number, word.span}); break;
    case Word::Kind::String: tokens.push_back({Token::Kind::String, word.span}); break;
    case Word::Kind::Keyword: tokens.push_back({Token::Kind::Keyword, word.span}); break;
    case Word::Kind::UnclosedComment: tokens.push_back({Token::Kind::Comment, word.span}); break;
    default: break;
    }
  }
  return tokens;
}

} // namespace

Structure findOutline(const Source& source) {
  return {nest(findPhrases(source)), findHeadings(source), findTokens(source)};
}

} // namespace plener::lsp::sigma_support
