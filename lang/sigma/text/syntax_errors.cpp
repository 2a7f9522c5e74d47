#include "lang/sigma/text/syntax_errors.h"

#include "lang/sigma/fault.h"
#include "lang/sigma/keywords.h"
#include "lang/sigma/text/letters.h"
#include "lang/source/spelling.h"

#include <array>
#include <utf8proc.h>

namespace plener::sigma {
namespace {

using Wanted = Misfit::Wanted;

/// A spelling from some other language.
struct Slip {
  std::string_view written;
  std::string_view meant;
};

/// Where one begins another, the longer comes first.
constexpr auto foreignSigns = std::to_array<Slip>(
    {{":-", ":="},  {"==", "="},    {"=<", "<="},    {"=>", "->"},   {"<>", "!="}, {"/=", "!="},
     {"\\=", "!="}, {"&&", "and"},  {"&", "and"},    {"/\\", "and"}, {"||", "or"}, {"\\/", "or"},
     {"~", "not"},  {"\\+", "not"}, {"?-", "query"}, {"−", "-"},     {"–", "-"},   {"—", "-"},
     {"×", "*"},    {"…", ".."},    {"⇒", "->"}});

constexpr auto foreignWords = std::to_array<Slip>({{"exists", "exist"},
                                                   {"forall", "for_all"},
                                                   {"true", "TRUE"},
                                                   {"false", "FALSE"},
                                                   {"True", "TRUE"},
                                                   {"False", "FALSE"},
                                                   {"AND", "and"},
                                                   {"OR", "or"},
                                                   {"NOT", "not"},
                                                   {"IN", "in"},
                                                   {"mod", "%"},
                                                   {"div", "/"}});

std::vector<std::string_view> itemKeywords() {
  std::vector<std::string_view> words;
  for (const Keyword& each : allKeywords())
    if (each.role == Keyword::Role::Item)
      words.push_back(each.word);
  return words;
}

std::string quoted(std::string_view text) {
  return std::string("`").append(printable(abbreviate(text))).append("`");
}

std::string listOf(const std::vector<std::string>& choices) {
  std::string text;
  for (const std::string& choice : choices) {
    if (!text.empty())
      text += &choice == &choices.back() ? " or " : ", ";
    text += choice;
  }
  return text;
}

/// A letter of any script, or an accent.
bool isLetterlike(char32_t character) {
  const auto kind = utf8proc_category(static_cast<utf8proc_int32_t>(character));
  return kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_ME;
}

bool beginsOperand(const Lexeme& lexeme) {
  return isName(lexeme) || isNumber(lexeme) || isOpener(lexeme) ||
         is(lexeme, Grammar::Var, Grammar::String, Grammar::Input, Grammar::Output, Grammar::Not,
            Grammar::True, Grammar::False, Grammar::Exist, Grammar::ForAll);
}

class Explainer {
public:
  Explainer(const SourceFile& file, const Lexeme& first, const Misfit& misfit)
      : file_(file), first_(first), misfit_(misfit), culprit_(*misfit.lexeme),
        previous_(before(culprit_)) {}

  Diagnostic explain() && {
    std::string text = malformation();
    if (text.empty()) {
      text = "expected " + expectation() + ", but found " +
             (isEnd(culprit_) ? "the end of the file" : quoted(textOf(culprit_)));
      if (const std::string help = advice(); !help.empty())
        text.append("; ").append(help);
    }
    Diagnostic diagnostic = fault("syntax", spanOf(file_, culprit_), text);
    diagnostic.fix = std::move(fix_);
    if (const Lexeme* opener = unclosedBracket())
      diagnostic.notes.push_back(
          {"this " + quoted(textOf(*opener)) + " is not closed", spanOf(file_, *opener)});
    return diagnostic;
  }

private:
  /// What is wrong with text that is no token anywhere.
  std::string malformation() const {
    switch (culprit_.getType()) {
    case Grammar::UnclosedComment: return "this comment is not closed by `*/`";
    case Grammar::UnclosedString: return "this string is not closed by `\"` on its line";
    case Grammar::BadEscape:
      return "this string has the unknown escape " + quoted(badEscape()) +
             R"(; the escapes are \" \\ \n \t \r)";
    case Grammar::Stray: return strayCharacter();
    default: return {};
    }
  }

  std::string_view badEscape() const {
    const std::string_view text = textOf(culprit_);
    std::size_t at = text.find('\\');
    while (std::string_view("\"\\ntr").find(text[at + 1]) != std::string_view::npos)
      at = text.find('\\', at + 2);
    return text.substr(at, advance(text, at, 2) - at);
  }

  std::string strayCharacter() const {
    std::string_view rest = textOf(culprit_);
    const char32_t character = takeCharacter(rest);
    if (isInvisible(character) || displayWidth(textOf(culprit_)) == 0) {
      return "the " + std::string(isLetterlike(character) ? "accent " : "invisible character ") +
             codePointName(character) + " may stand only in a string or a comment";
    }
    if (isLetterlike(character))
      return "the letter " + quoted(textOf(culprit_)) + " (" + codePointName(character) +
             ") may stand only in a string or a comment; words are made of A to Z and Cyrillic";
    if (std::u32string_view(U"'`‘’“”„«»").find(character) != std::u32string_view::npos)
      return "a string is written between straight double quotes, as in \"text\"";
    return {};
  }

  std::string expectation() const {
    switch (misfit_.wanted) {
    case Wanted::Token: return expectedTokens();
    case Wanted::Term: return "a term";
    case Wanted::Formula: return "a formula";
    case Wanted::Step: return "a formula or another step";
    case Wanted::Comparison:
      return isName(previous_) ? "`(` or a comparison after " + quoted(textOf(previous_))
                               : "a comparison or `in` after the term";
    case Wanted::EndOfTerm: return "`)` to end the term";
    case Wanted::EndOfFormula: return "a connective or the end of the formula";
    case Wanted::EndOfStep: break;
    }
    return "`;` or the end of the procedure";
  }

  std::string expectedTokens() const {
    if (&culprit_ == &first_)
      return "an item, such as `rel`, `pred` or `query`";
    if (misfit_.wants(Grammar::Body))
      return "`,` or the quantifier's formula in parentheses";
    if (isAtStartOfHead())
      return "a variable or `)`";
    if (misfit_.wants(Grammar::Not))
      return "a formula";
    if (misfit_.wants(Grammar::String) && misfit_.wants(Grammar::Name))
      return misfit_.wants(Grammar::Open) ? "a constant or a row in parentheses" : "a constant";
    if (misfit_.wants(Grammar::Name))
      return "a name";
    if (misfit_.wants(Grammar::Input))
      return "a port";
    if (misfit_.wants(Grammar::List))
      return "`{`, a range or `list of`";
    if (misfit_.wants(Grammar::Positive))
      return misfit_.wants(Grammar::Zero) ? "an integer" : "a positive integer";
    std::vector<std::string> choices;
    for (const std::size_t token : misfit_.tokens)
      choices.push_back(describe(token));
    return listOf(choices);
  }

  std::string describe(std::size_t token) const {
    switch (token) {
    case Grammar::Var: return "a variable";
    case Grammar::String: return "a string";
    case Grammar::Takes: return "`<-`";
    case Grammar::Stop: return isInLoopHead() ? "`.` before the loop's step" : "a full stop";
    default: break;
    }
    const std::string literal = Grammar(nullptr).getVocabulary().getLiteralName(token);
    return quoted(std::string_view(literal).substr(1, literal.size() - 2));
  }

  /// Anywhere else, the grammar would have taken a name after an opening bracket.
  bool isAtStartOfHead() const {
    return is(previous_, Grammar::Open) && misfit_.wants(Grammar::Close) && isName(culprit_);
  }

  bool isInLoopHead() const {
    return is(previous_, Grammar::Var) && is(before(previous_), Grammar::Takes);
  }

  std::string advice() {
    for (const auto adviser : {&Explainer::adviceOnSpelling, &Explainer::adviceOnItems,
                               &Explainer::adviceOnReservedWords, &Explainer::adviceOnInitials,
                               &Explainer::adviceOnSigns})
      if (std::string text = (this->*adviser)(); !text.empty())
        return text;
    return {};
  }

  /// The slip may begin at the lexeme before, which was accepted as something else.
  std::string adviceOnSpelling() {
    for (const Lexeme* start : {&previous_, &culprit_}) {
      const std::string_view rest = std::string_view(file_.text()).substr(start->begin());
      for (const Slip& slip : foreignSigns)
        if (rest.starts_with(slip.written) &&
            start->begin() + slip.written.size() > culprit_.begin())
          return replace(*start, slip);
    }
    for (const Slip& slip : foreignWords) {
      if (textOf(previous_) == slip.written &&
          !isBetween(culprit_, Grammar::Plus, Grammar::Percent))
        return replace(previous_, slip);
      if (textOf(culprit_) == slip.written && !wantsWord())
        return replace(culprit_, slip);
    }
    if (is(culprit_, Grammar::Equal) && misfit_.wants(Grammar::Define))
      return replace(culprit_, {"=", ":="});
    if (is(culprit_, Grammar::Define) && misfit_.wanted == Wanted::Comparison)
      return replace(culprit_, {":=", "="});
    return {};
  }

  std::string replace(const Lexeme& start, const Slip& slip) {
    const auto end = static_cast<std::uint32_t>(start.begin() + slip.written.size());
    // A word must not run into its neighbours.
    const bool isWord = isLetter(slip.meant.front());
    const auto gap = [&](char neighbour) { return isWord && neighbour != ' ' ? " " : ""; };
    std::string replacement(slip.meant);
    if (!isLetter(slip.written.front()))
      replacement = (start.begin() > 0 ? gap(file_.text()[start.begin() - 1]) : "") + replacement +
                    gap(file_.text()[end]);
    fix_ = Fix{{file_.id(), start.begin(), end}, std::move(replacement)};
    return "write " + quoted(slip.meant) + " for " + quoted(slip.written);
  }

  std::string adviceOnItems() {
    if (misfit_.wants(Grammar::Stop) && !isInLoopHead() &&
        (isEnd(culprit_) || looksLikeItem(culprit_))) {
      fix_ = Fix{{file_.id(), previous_.end(), previous_.end()}, "."};
      return "every item ends with one";
    }
    if (&previous_ > &first_ && looksLikeItem(previous_))
      return "if " + quoted(textOf(previous_)) + " begins an item, the one before it is unfinished";
    if (&culprit_ != &first_)
      return {};
    if (isNumber(culprit_) && touchesPrevious() && isNumber(before(previous_)))
      return "there are no fractions, so the full stop before it ended the item";
    if (is(culprit_, Grammar::Percent) || textOf(culprit_) == "#")
      return "a comment begins with `//`";
    if (isName(culprit_) && is(after(culprit_), Grammar::Open))
      return "facts are the rows of a `rel`, and a rule begins with `pred`";
    const auto likely = suggest(textOf(culprit_), itemKeywords());
    if (!likely)
      return {};
    fix_ = Fix{spanOf(file_, culprit_), likely->name};
    return likely->message;
  }

  std::string adviceOnReservedWords() {
    const bool wantsTerm = misfit_.wanted == Wanted::Term;
    if (!isReserved(culprit_) || !isLetter(textOf(culprit_).front()) || !(wantsTerm || wantsWord()))
      return {};
    if (wantsTerm && beginsOperand(after(culprit_)))
      return is(culprit_, Grammar::If) ? "an `if` that is an operand needs parentheses" : "";
    if (wantsTerm || misfit_.wants(Grammar::String))
      return "it is a reserved word, so as a symbol it is written \"" +
             std::string(textOf(culprit_)) + "\"";
    return "it is a reserved word";
  }

  std::string adviceOnInitials() {
    if (isName(culprit_) && is(previous_, Grammar::Output) && is(after(culprit_), Grammar::Open))
      return "negation is written `not`";
    if (isName(culprit_) && (misfit_.wants(Grammar::Var) || isAtStartOfHead()))
      return "a variable begins with a capital letter";
    if (is(culprit_, Grammar::Var) && misfit_.wants(Grammar::Name))
      return misfit_.wants(Grammar::String)
                 ? "a symbol that begins with a capital letter is written in double quotes"
                 : "a name begins with a small letter";
    if (!touchesPrevious())
      return {};
    if (is(previous_, Grammar::Var) && is(culprit_, Grammar::Open))
      return "the name of a predicate begins with a small letter";
    if ((is(previous_, Grammar::Any) || isNumber(previous_)) &&
        (isName(culprit_) || is(culprit_, Grammar::Var)))
      return "a word begins with a letter";
    return {};
  }

  std::string adviceOnSigns() {
    if (textOf(culprit_) == "<-" && !misfit_.wants(Grammar::Var) &&
        !misfit_.wants(Grammar::Define)) {
      fix_ = Fix{spanOf(file_, culprit_), "< -"};
      return "to compare with a negative number, write `< -` with a space";
    }
    if (misfit_.wants(Grammar::Stop) && is(first_, Grammar::Pred, Grammar::Query)) {
      if (is(culprit_, Grammar::Comma))
        return "formulas are joined by `and`";
      if (is(culprit_, Grammar::Semicolon))
        return "alternatives are joined by `or`";
    }
    return {};
  }

  /// The innermost bracket that is open, if the culprit shows that it will not be closed.
  const Lexeme* unclosedBracket() const {
    const bool wantsCloser = misfit_.wants(Grammar::Close) ||
                             misfit_.wants(Grammar::CloseBracket) ||
                             misfit_.wants(Grammar::CloseBrace);
    const bool leavesIt = isEnd(culprit_) || is(culprit_, Grammar::Stop) ||
                          (wantsCloser && (isCloser(culprit_) || looksLikeItem(culprit_)));
    if (!leavesIt)
      return nullptr;
    std::size_t closed = 0;
    for (const Lexeme* each = &previous_; each > &first_; --each) {
      if (isCloser(*each))
        ++closed;
      else if (isOpener(*each) && closed-- == 0)
        return each;
    }
    return nullptr;
  }

  bool wantsWord() const { return misfit_.wants(Grammar::Name) || misfit_.wants(Grammar::Var); }
  bool touchesPrevious() const { return !isEnd(previous_) && previous_.end() == culprit_.begin(); }
  std::string_view textOf(const Lexeme& lexeme) const { return lexeme.in(file_.text()); }

  const SourceFile& file_;
  const Lexeme& first_;
  const Misfit& misfit_;
  const Lexeme& culprit_;
  const Lexeme& previous_;
  std::optional<Fix> fix_;
};

} // namespace

Diagnostic explain(const SourceFile& file, const Lexeme& first, const Misfit& misfit) {
  return Explainer(file, first, misfit).explain();
}

bool looksLikeItem(const Lexeme& lexeme) {
  if (!isItemKeyword(lexeme))
    return false;
  const Lexeme& next = after(lexeme);
  if (isName(next) || is(next, Grammar::Var))
    return true;
  return is(lexeme, Grammar::Run, Grammar::Query) && !isCloser(next) &&
         !is(next, Grammar::Comma, Grammar::Stop, Grammar::Semicolon, Grammar::Equal, Grammar::And,
             Grammar::Or);
}

} // namespace plener::sigma
