#include "lang/sigma/text/salvage.h"

#include "lang/sigma/text/letters.h"
#include "lang/sigma/text/scanner.h"
#include "lang/source/unicode.h"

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

/// The first parameter runs into the name if the bracket between them is lost: `pred pX, Y)`.
void addShorterNames(const Name& whole, const Lexeme& next, std::vector<std::string>& names) {
  constexpr std::size_t longestName = 100;
  if (is(next, Grammar::Open, Grammar::OpenBrace, Grammar::Define))
    return;
  const bool isInBraces = is(next, Grammar::Slash, Grammar::CloseBrace);
  std::string_view rest =
      std::string_view(whole.text).substr(0, advance(whole.text, 0, longestName));
  for (takeCharacter(rest); !rest.empty();) {
    const std::size_t length = rest.data() - whole.text.data();
    if (const char32_t letter = takeCharacter(rest);
        isLetter(letter) && isCapital(letter) != isInBraces)
      names.push_back(whole.text.substr(0, length));
  }
}

/// What an unclosed comment has swallowed may not have been meant for it.
void salvageComment(const SourceFile& file, const Lexeme& comment, DamagedItem& damaged) {
  std::string text(comment.in(file.text()));
  std::ranges::replace(text, '*', ' ');
  const SourceFile inside(file.id(), file.name(), std::move(text));
  const Scan words = scan(inside);
  for (const Lexeme& each : std::span(words.lexemes).subspan(1)) {
    if (isName(each) && declares(before(each)))
      damaged.guesses.emplace_back(each.in(inside.text()));
    damaged.mayBeUse |= is(each, Grammar::Stratified);
  }
}

} // namespace

DamagedItem salvage(const SourceFile& file, std::span<const Lexeme> item) {
  const Lexeme& first = item.front();
  DamagedItem damaged{.span = {file.id(), first.begin(), item.back().end()},
                      .mayBeUse = is(first, Grammar::Use)};
  // With its keyword misspelt or missing, a declaration has its name first or second.
  const bool lacksKeyword = !isItemKeyword(first);
  for (const Lexeme& each : item) {
    const bool isEarly = lacksKeyword && &each <= &after(first) &&
                         is(after(each), Grammar::Open, Grammar::OpenBrace, Grammar::Define);
    // The search for the next item may have passed over some.
    if (isName(each) && (isEarly || (&each != &first && declares(before(each))))) {
      damaged.names.push_back({std::string(each.in(file.text())), spanOf(file, each)});
      addShorterNames(damaged.names.back(), after(each), damaged.guesses);
    }
    if (is(each, Grammar::UnclosedComment))
      salvageComment(file, each, damaged);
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
