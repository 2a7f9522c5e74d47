#include "lang/sigma/text/salvage.h"

namespace plener::sigma {
namespace {

bool declares(const Lexeme& lexeme) {
  return isBetween(lexeme, Grammar::Sort, Grammar::Proc);
}

/// No name can have such a neighbour.
bool isClauseKeyword(const Lexeme& lexeme) {
  switch (lexeme.getType()) {
  case Grammar::Stratified:
  case Grammar::Flat: return is(before(lexeme), Grammar::Use);
  case Grammar::List: return is(after(lexeme), Grammar::Of);
  case Grammar::Of: return is(before(lexeme), Grammar::List);
  case Grammar::From:
  case Grammar::Separator: return is(after(lexeme), Grammar::String, Grammar::UnclosedString);
  case Grammar::Header: return is(before(lexeme), Grammar::String);
  case Grammar::Limit: return isNumber(after(lexeme));
  default: return false;
  }
}

Word::Kind kindOf(const Lexeme& lexeme, bool beginsItem) {
  using enum Word::Kind;
  if (isReserved(lexeme) || isClauseKeyword(lexeme) || (beginsItem && isItemKeyword(lexeme)))
    return Keyword;
  if (isName(lexeme))
    return Name;
  if (isNumber(lexeme))
    return Number;
  if (isOpener(lexeme))
    return is(lexeme, Grammar::Body) ? BodyOpener : Opener;
  if (isCloser(lexeme))
    return Closer;
  if (is(lexeme, Grammar::String, Grammar::BadEscape, Grammar::UnclosedString))
    return String;
  if (is(lexeme, Grammar::Var))
    return Variable;
  if (is(lexeme, Grammar::UnclosedComment))
    return UnclosedComment;
  return endsItem(lexeme) ? End : Sign;
}

} // namespace

DamagedItem salvage(const SourceFile& file, std::span<const Lexeme> item) {
  const Lexeme& first = item.front();
  DamagedItem damaged{.span = {file.id(), first.begin(), item.back().end()},
                      .hidesRest = is(item.back(), Grammar::UnclosedComment)};
  damaged.mayBeUse = damaged.hidesRest || is(first, Grammar::Use);
  // With its keyword misspelt or missing, a declaration has its name first or second.
  const bool lacksKeyword = !isItemKeyword(first);
  for (const Lexeme& each : item) {
    const bool isEarly = lacksKeyword && &each <= &after(first) &&
                         is(after(each), Grammar::Open, Grammar::OpenBrace, Grammar::Define);
    // The search for the next item may have passed over some.
    if (isName(each) && (isEarly || (&each != &first && declares(before(each)))))
      damaged.names.push_back({std::string(each.in(file.text())), spanOf(file, each)});
    damaged.mayBeUse |= is(each, Grammar::Stratified);
  }
  return damaged;
}

std::vector<Lexeme> withEmptyBody(std::span<const Lexeme> item) {
  const auto define =
      std::ranges::find_if(item, [](const Lexeme& each) { return is(each, Grammar::Define); });
  if (!declares(item.front()) || define == item.end())
    return {};
  std::vector<Lexeme> lexemes{Lexeme(antlr4::Token::EOF, 0, 0)};
  lexemes.insert(lexemes.end(), item.begin(), std::next(define));
  const auto add = [&](std::size_t type) {
    lexemes.emplace_back(type, define->end(), define->end());
  };
  if (is(item.front(), Grammar::Sort, Grammar::Rel)) {
    add(Grammar::OpenBrace);
    add(Grammar::CloseBrace);
  } else {
    add(is(item.front(), Grammar::Func) ? Grammar::Any : Grammar::False);
  }
  add(Grammar::Stop);
  add(antlr4::Token::EOF);
  return lexemes;
}

void appendWords(const SourceFile& file, std::span<const Lexeme> item, std::vector<Word>& words) {
  for (const Lexeme& each : item) {
    const bool isFirst = &each == item.data();
    words.push_back({kindOf(each, isFirst), isFirst, spanOf(file, each)});
  }
}

} // namespace plener::sigma
