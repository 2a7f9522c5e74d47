#include "lang/sigma/text/scanner.h"

#include "lang/sigma/keywords.h"
#include "lang/sigma/text/letters.h"

#include <SigmaLexer.h>
#include <utility>

namespace plener::sigma {
namespace {

char32_t standIn(char32_t character) {
  if (isLetter(character))
    return isCapital(character) ? 'Z' : 'z';
  if (std::u32string_view(U"¬∧∨→∃∀∈≠≤≥←").find(character) != std::u32string_view::npos)
    return character;
  return isSpace(character) ? ' ' : '\x7F';
}

bool isQuantifier(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Exist, Grammar::ForAll);
}

bool endsOperand(const Lexeme& lexeme) {
  return isName(lexeme) || isNumber(lexeme) ||
         is(lexeme, Grammar::Var, Grammar::String, Grammar::Any, Grammar::Close,
            Grammar::CloseBracket);
}

/// Whether it may follow a call in a bound. None of these may follow a formula.
bool continuesBinders(const Lexeme& lexeme) {
  return is(lexeme, Grammar::Open, Grammar::Comma) || isQuantifier(lexeme) ||
         isBetween(lexeme, Grammar::Plus, Grammar::Percent);
}

/// Finds the `(` at which the binders of each quantifier end.
class BodyMarker {
public:
  explicit BodyMarker(Scan& scan) : scan_(scan) {}

  void markAll() {
    for (Lexeme& lexeme : std::span(scan_.lexemes).subspan(1))
      take(lexeme);
  }

private:
  /// Binders, a pair of brackets, or the part of an `if` before its `else`.
  struct Region {
    bool isBinders = false;
    Lexeme* guess = nullptr;
  };

  void take(Lexeme& lexeme) {
    if (endsItem(lexeme) || (isName(lexeme) && endsOperand(before(lexeme))))
      regions_.clear(); // No region goes on past either, so a faulty item misleads no other.
    else if (isQuantifier(lexeme) && !inBinders())
      regions_.push_back({.isBinders = true});
    else if (is(lexeme, Grammar::Open) && inBinders() && endsOperand(before(lexeme)))
      openAfterOperand(lexeme);
    else if (isOpener(lexeme) || is(lexeme, Grammar::If))
      regions_.emplace_back();
    else if ((isCloser(lexeme) || is(lexeme, Grammar::Else)) && !regions_.empty())
      close(lexeme);
  }

  void openAfterOperand(Lexeme& open) {
    const Lexeme& operand = before(open);
    if (isName(operand) && !is(before(operand), Grammar::Colon)) {
      scan_.guesses.push_back(&open - scan_.lexemes.data());
      regions_.push_back({.guess = &open});
    } else {
      endBinders(open);
      regions_.emplace_back();
    }
  }

  void close(const Lexeme& closer) {
    Lexeme* guess = regions_.back().guess;
    regions_.pop_back();
    if (guess != nullptr && !continuesBinders(after(closer)))
      endBinders(*guess);
  }

  void endBinders(Lexeme& open) {
    open = Lexeme(Grammar::Body, open.begin(), open.end());
    regions_.pop_back();
  }

  bool inBinders() const { return !regions_.empty() && regions_.back().isBinders; }

  Scan& scan_;
  std::vector<Region> regions_;
};

void scanPart(const SourceFile& file, std::size_t begin, std::size_t end, Scan& scan) {
  const auto take = [&](const Lexeme& found) {
    const Lexeme lexeme(found.getType(), begin + found.begin(), begin + found.end());
    if (is(lexeme, Grammar::Comment))
      scan.comments.push_back({std::string(lexeme.in(file.text())), spanOf(file, lexeme)});
    else
      scan.lexemes.push_back(lexeme);
  };
  forEachLexeme<grammar::SigmaLexer>(std::string_view(file.text()).substr(begin, end - begin), take,
                                     standIn);
}

std::size_t indentOf(std::string_view line) {
  return std::min(line.find_first_not_of(" \t"), line.size());
}

/// Ends a comment that is never closed before the next line that starts like an item, and is
/// indented no more than its own first.
void cutShort(const SourceFile& file, Lexeme& comment) {
  const std::string_view text = file.text();
  const std::span starts = file.lineStarts();
  auto line = std::ranges::upper_bound(starts, comment.begin());
  const std::size_t margin = indentOf(text.substr(*std::prev(line)));
  line = std::find_if(line, starts.end(), [&](std::size_t start) {
    const std::size_t indent = indentOf(text.substr(start));
    return indent <= margin && startsLikeItem(text.substr(start + indent));
  });
  comment =
      Lexeme(comment.getType(), comment.begin(), line == starts.end() ? text.size() : *line - 1);
}

/// The last lexeme is an unclosed comment. No later one is closed either, so the rest is scanned a
/// line at a time, lest each of them be read to the end of the file.
void resumeAfterComment(const SourceFile& file, Scan& scan) {
  const std::string_view text = file.text();
  for (std::size_t begin = 0, end = 0; begin < text.size();) {
    if (Lexeme& last = scan.lexemes.back();
        is(last, Grammar::UnclosedComment) && last.begin() >= begin) {
      cutShort(file, last);
      end = last.end();
    }
    begin = end;
    end = std::min(text.find('\n', begin + 1), text.size());
    scanPart(file, begin, end, scan);
  }
}

} // namespace

Scan scan(const SourceFile& file) {
  Scan result;
  result.lexemes.emplace_back(antlr4::Token::EOF, 0, 0);
  scanPart(file, 0, file.text().size(), result);
  if (is(result.lexemes.back(), Grammar::UnclosedComment))
    resumeAfterComment(file, result);
  // What is missing at the end of a file belongs just after its last token.
  const std::size_t end = result.lexemes.back().end();
  result.lexemes.emplace_back(antlr4::Token::EOF, end, end);
  BodyMarker(result).markAll();
  return result;
}

} // namespace plener::sigma
