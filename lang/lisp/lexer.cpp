#include "lang/lisp/lexer.h"

#include "lang/lisp/deck.h"

#include <LispLexer.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

using Tokens = grammar::LispLexer;

class Lexer {
public:
  Lexer(const SourceFile& file, Dots dots, Text& result)
      : file_(file), text_(file.text()), dots_(dots), result_(result) {}

  std::vector<Lexeme> run() && {
    TextStream input(text_);
    Tokens lexer(&input);
    for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF;
         token = lexer.nextToken()) {
      const Lexeme lexeme(token->getType(), token->getStartIndex(),
                          std::min(token->getStopIndex() + 1, text_.size()));
      if (lexeme.getType() == Tokens::Comment) {
        result_.comments.push_back({std::string(lexeme.in(text_)), span(lexeme.in(text_))});
      } else if (lexeme.getType() == Tokens::BlockComment) {
        input.seek(addBlockComment(lexeme));
      } else if (isEndless(lexeme)) {
        // The lexer remembers having met the end of the file.
        lexer.reset();
        input.seek(cutShort(lexeme));
      } else if (lexeme.getType() == Tokens::Atom && dots_ == Dots::Separate) {
        addPieces(lexeme);
      } else {
        add(lexeme);
      }
    }
    return std::move(lexemes_);
  }

private:
  void add(const Lexeme& lexeme) {
    if (lexeme.getType() == Tokens::Open && lexeme.begin() > 0 && text_[lexeme.begin() - 1] == '\n')
      sinceMargin_ = lexemes_.size();
    lexemes_.push_back(lexeme);
  }

  void addPieces(const Lexeme& run) {
    for (std::size_t begin = run.begin(), end = 0; begin < run.end(); begin = end) {
      end = begin + lengthOfDeckToken(text_.substr(begin, run.end() - begin));
      add(Lexeme(text_[begin] == '.' ? Tokens::Dot : Tokens::Atom, begin, end));
    }
  }

  /// Keeps each line as a `;` comment, and gives the offset of the end.
  std::size_t addBlockComment(const Lexeme& opening) {
    std::size_t end = opening.end();
    for (std::size_t depth = 1; depth > 0;) {
      if (end >= text_.size())
        return cutShort(opening);
      const std::string_view pair = text_.substr(end, 2);
      depth = depth + (pair == "#|" ? 1 : 0) - (pair == "|#" ? 1 : 0);
      end += pair == "#|" || pair == "|#" ? 2 : 1;
    }
    for (const llvm::StringRef line :
         llvm::split(text_.substr(opening.end(), end - 2 - opening.end()), '\n'))
      if (!line.trim().empty())
        result_.comments.push_back({"; " + line.trim().str(), span(line)});
    return end;
  }

  /// One missing quote turns all later strings inside out, so the one that reaches the end of the
  /// file is seldom to blame. The culprit swallows a line that starts a form, or runs into a word.
  bool looksInsideOut(const Lexeme& lexeme) const {
    const bool runsIntoWord = lexeme.getType() == Tokens::String && lexeme.end() < text_.size() &&
                              !llvm::StringRef("() \t\n;").contains(text_[lexeme.end()]);
    return runsIntoWord || lexeme.in(text_).find(formStart) != std::string_view::npos;
  }

  /// Gives the offset at which to go on.
  std::size_t cutShort(Lexeme endless) {
    result_.endsInToken = true;
    const auto culprit =
        std::find_if(lexemes_.begin() + static_cast<std::ptrdiff_t>(sinceMargin_), lexemes_.end(),
                     [&](const Lexeme& each) { return looksInsideOut(each); });
    if (culprit != lexemes_.end()) {
      endless = Lexeme(culprit->getType() == Tokens::String ? Tokens::UnclosedString
                                                            : Tokens::UnclosedEscape,
                       culprit->begin(), culprit->end());
      lexemes_.erase(culprit, lexemes_.end());
    }
    while (!result_.comments.empty() && result_.comments.back().span.begin > endless.begin())
      result_.comments.pop_back();
    const std::size_t end = ++restarts_ > mostRestarts
                                ? text_.size()
                                : std::min(text_.find(formStart, endless.begin()), text_.size());
    lexemes_.emplace_back(endless.getType(), endless.begin(), end);
    sinceMargin_ = lexemes_.size();
    return end;
  }

  Span span(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - text_.data());
    return {file_.id(), begin, begin + static_cast<std::uint32_t>(part.size())};
  }

  static constexpr std::string_view formStart = "\n(";
  /// Each reads the rest of the file again.
  static constexpr std::size_t mostRestarts = 4;

  const SourceFile& file_;
  std::string_view text_;
  Dots dots_;
  Text& result_;
  std::vector<Lexeme> lexemes_;
  std::size_t sinceMargin_ = 0; ///< The last `(` that starts a line.
  std::size_t restarts_ = 0;
};

} // namespace

std::vector<Lexeme> lex(const SourceFile& file, Dots dots, Text& text) {
  return Lexer(file, dots, text).run();
}

bool isEndless(const Lexeme& lexeme) {
  return lexeme.getType() == Tokens::UnclosedString || lexeme.getType() == Tokens::UnclosedEscape ||
         lexeme.getType() == Tokens::BlockComment;
}

} // namespace plener::lisp
