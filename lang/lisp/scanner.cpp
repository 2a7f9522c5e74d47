#include "lang/lisp/scanner.h"

#include "lang/lisp/deck.h"
#include "lang/source/stated_limits.h"

#include <LispLexer.h>
#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

using Tokens = grammar::LispLexer;

/// A file with more faults than this is not Lisp.
constexpr std::size_t mostFaults = 1000;

class Scanner {
public:
  Scanner(const SourceFile& file, Diagnostics& diagnostics, Dots dots,
          const std::function<void(std::span<Lexeme>)>& take)
      : file_(file), text_(file.text()), diagnostics_(diagnostics), dots_(dots), take_(take) {}

  std::vector<Comment> run() {
    TextStream input(text_);
    Tokens lexer(&input);
    for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF;
         token = lexer.nextToken()) {
      const Lexeme lexeme(token->getType(), token->getStartIndex(),
                          std::min(token->getStopIndex() + 1, text_.size()));
      if (lexeme.getType() == Tokens::Comment)
        comments_.push_back({std::string(lexeme.in(text_)), span(lexeme.begin(), lexeme.end())});
      else if (lexeme.getType() == Tokens::BlockComment)
        input.seek(scanBlockComment(lexeme));
      else if (lexeme.getType() == Tokens::Atom && dots_ == Dots::Separate)
        addPieces(lexeme);
      else
        add(lexeme);
      if (diagnostics_.size() > mostFaults) {
        report("too-many-errors", lexeme,
               "too many syntax errors; the rest of the file is not read");
        return std::move(comments_);
      }
    }
    if (!open_.empty() && !isCutShort_)
      reportUnclosedList();
    else if (!form_.empty())
      endForm();
    return std::move(comments_);
  }

private:
  /// A list that is not yet closed.
  struct OpenList {
    std::uint32_t begin;
    std::size_t depth; ///< Of its items. A quote mark counts as the list that it stands for.
  };

  void add(const Lexeme& lexeme) {
    const std::size_t type = lexeme.getType();
    if (type == Tokens::Close && form_.empty())
      return report("unmatched-bracket", lexeme, "this ) closes no list");
    checkToken(lexeme);
    form_.push_back(lexeme);
    if (type == Tokens::Quote || type == Tokens::Macro)
      return deepen(lexeme);
    if (type == Tokens::Open) {
      deepen(lexeme);
      open_.push_back({lexeme.begin(), depth_});
    } else if (type == Tokens::Close && !open_.empty()) {
      open_.pop_back();
    }
    depth_ = open_.empty() ? 0 : open_.back().depth;
    if (open_.empty())
      endForm();
  }

  void addPieces(const Lexeme& run) {
    for (std::size_t begin = run.begin(), end = 0; begin < run.end(); begin = end) {
      end = begin + lengthOfDeckToken(text_.substr(begin, run.end() - begin));
      add(Lexeme(text_[begin] == '.' ? Tokens::Dot : Tokens::Atom, begin, end));
    }
  }

  void deepen(const Lexeme& lexeme) {
    if (++depth_ > limits::nesting && isSound_)
      reject("nesting-limit", lexeme,
             "lists nest deeper than the limit of " + std::to_string(limits::nesting));
  }

  void checkToken(const Lexeme& lexeme) {
    if (lexeme.getType() == Tokens::UnclosedString) {
      reportEndless(lexeme, 1, "this string is never closed");
    } else if (lexeme.getType() == Tokens::UnclosedEscape) {
      reportEndless(lexeme, 1,
                    text_[lexeme.begin()] == '|' ? "this | is never closed"
                                                 : "nothing follows this \\");
    } else if (lexeme.getType() == Tokens::Stray) {
      std::string_view character = lexeme.in(text_);
      reject("malformed-token", lexeme,
             "the invisible character " + codePointName(takeCharacter(character)) +
                 " cannot be read");
    }
  }

  void endForm() {
    if (isSound_)
      take_(form_);
    form_.clear();
    isSound_ = true;
  }

  /// Keeps each line as a `;` comment, and gives the offset of the end.
  std::size_t scanBlockComment(const Lexeme& opening) {
    std::size_t end = opening.end();
    for (std::size_t depth = 1; depth > 0;) {
      if (end >= text_.size()) {
        reportEndless(opening, 2, "this comment is never closed");
        return text_.size();
      }
      const std::string_view pair = text_.substr(end, 2);
      depth = depth + (pair == "#|" ? 1 : 0) - (pair == "|#" ? 1 : 0);
      end += pair == "#|" || pair == "|#" ? 2 : 1;
    }
    for (const llvm::StringRef line :
         llvm::split(text_.substr(opening.end(), end - 2 - opening.end()), '\n')) {
      const std::size_t begin = line.data() - text_.data();
      if (!line.trim().empty())
        comments_.push_back({"; " + line.trim().str(), span(begin, begin + line.size())});
    }
    return end;
  }

  void reportUnclosedList() {
    const std::uint32_t begin = open_.front().begin;
    report("unclosed-bracket", Lexeme(Tokens::Open, begin, begin + 1), "this ( is never closed");
    const auto next = std::find_if(form_.begin(), form_.end(), [&](const Lexeme& each) {
      return each.getType() == Tokens::Open && each.begin() > begin &&
             text_[each.begin() - 1] == '\n';
    });
    if (next != form_.end())
      diagnostics_.back().notes.push_back(
          {"a ) may be missing before this line", span(next->begin(), next->end())});
  }

  /// Reports what runs to the end of the file, where the lists around it may well have closed.
  void reportEndless(const Lexeme& lexeme, std::size_t markLength, std::string message) {
    isCutShort_ = true;
    reject("malformed-token", Lexeme(lexeme.getType(), lexeme.begin(), lexeme.begin() + markLength),
           std::move(message));
  }

  /// Reports a fault that spoils the current form.
  void reject(std::string code, const Lexeme& lexeme, std::string message) {
    isSound_ = false;
    report(std::move(code), lexeme, std::move(message));
  }

  void report(std::string code, const Lexeme& lexeme, std::string message) {
    diagnostics_.push_back(
        {Severity::Error, std::move(code), span(lexeme.begin(), lexeme.end()), std::move(message)});
  }

  Span span(std::size_t begin, std::size_t end) const {
    return {file_.id(), static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  }

  const SourceFile& file_;
  std::string_view text_;
  Diagnostics& diagnostics_;
  Dots dots_;
  const std::function<void(std::span<Lexeme>)>& take_;
  std::vector<Comment> comments_;
  std::vector<Lexeme> form_;
  std::vector<OpenList> open_;
  std::size_t depth_ = 0;
  bool isSound_ = true;
  bool isCutShort_ = false;
};

} // namespace

std::vector<Comment> scanForms(const SourceFile& file, Diagnostics& diagnostics, Dots dots,
                               const std::function<void(std::span<Lexeme>)>& take) {
  return Scanner(file, diagnostics, dots, take).run();
}

} // namespace plener::lisp
