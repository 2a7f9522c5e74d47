#include "lang/lisp/scanner.h"

#include "lang/lisp/reader.h"
#include "lang/source/stated_limits.h"

#include <LispLexer.h>

namespace plener::lisp {
namespace {

using Tokens = grammar::LispLexer;

/// A file with more faults than this is not Lisp.
constexpr std::size_t mostFaults = 1000;

class Scanner {
public:
  Scanner(const SourceFile& file, Diagnostics& diagnostics, Dots dots, Text& result,
          const std::function<void(const ScannedForm&)>& take)
      : file_(file), text_(file.text()), diagnostics_(diagnostics), dots_(dots), result_(result),
        take_(take), lexemes_(lex(file, dots, result)) {}

  void run() {
    findUnclosed();
    for (std::size_t at = 0; at < lexemes_.size(); ++at) {
      if (!open_.empty() && isUnclosed_[open_.back().index] && startsLikeForm(lexemes_[at]))
        endUnclosedForm(at);
      add(at);
      if (diagnostics_.size() > mostFaults) {
        result_.isCutShort = true;
        return report("too-many-errors", lexemes_[at],
                      "too many syntax errors; the rest of the file is not read");
      }
    }
    if (!open_.empty()) {
      endUnclosedForm(lexemes_.size());
    } else if (first_ < lexemes_.size()) {
      result_.endsInToken = true; // A mark, whose operand may follow.
      endForm(lexemes_.size());
    }
  }

private:
  /// A list that is not yet closed.
  struct OpenList {
    std::size_t index;
    std::size_t depth; ///< Of its items. A quote mark counts as the list that it stands for.
  };

  void findUnclosed() {
    isUnclosed_.resize(lexemes_.size());
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < lexemes_.size(); ++at) {
      if (lexemes_[at].getType() == Tokens::Open) {
        isUnclosed_[open.emplace_back(at)] = true;
      } else if (lexemes_[at].getType() == Tokens::Close && !open.empty()) {
        isUnclosed_[open.back()] = false;
        open.pop_back();
      } else if (isEndless(lexemes_[at])) {
        open.clear();
      }
    }
    result_.openLists = open.size();
  }

  bool startsLikeForm(const Lexeme& lexeme) const {
    return text_[lexeme.begin() - 1] == '\n' && startsForm(text_.substr(lexeme.begin()), dots_);
  }

  void add(std::size_t at) {
    const Lexeme& lexeme = lexemes_[at];
    const std::size_t type = lexeme.getType();
    if (type == Tokens::Close && open_.empty())
      ++result_.spareClosers;
    if (type == Tokens::Close && first_ == at)
      reject(ScannedForm::State::SpareCloser, "unmatched-bracket", lexeme, "this ) closes no list");
    checkToken(lexeme);
    if (type == Tokens::Quote || type == Tokens::Macro)
      return deepen(lexeme);
    if (type == Tokens::Open) {
      deepen(lexeme);
      open_.push_back({at, depth_});
    } else if (type == Tokens::Close && !open_.empty()) {
      open_.pop_back();
    }
    // The lists around an endless token may well have closed within it.
    if (open_.empty() || isEndless(lexeme))
      endForm(at + 1);
    else
      depth_ = open_.back().depth;
  }

  void deepen(const Lexeme& lexeme) {
    if (++depth_ > limits::nesting && !std::exchange(isTooDeep_, true))
      report("nesting-limit", lexeme,
             "lists nest deeper than the limit of " + std::to_string(limits::nesting));
  }

  void checkToken(const Lexeme& lexeme) {
    const auto malformed = [&](std::size_t length, std::string message) {
      reject(ScannedForm::State::Damaged, "malformed-token",
             Lexeme(lexeme.getType(), lexeme.begin(), lexeme.begin() + length), std::move(message));
    };
    std::string_view written = lexeme.in(text_);
    switch (lexeme.getType()) {
    case Tokens::UnclosedString: return malformed(1, "this string is never closed");
    case Tokens::BlockComment: return malformed(2, "this comment is never closed");
    case Tokens::UnclosedEscape:
      return malformed(std::min(written.find('|'), written.size() - 1) + 1,
                       written == "\\" ? "nothing follows this \\" : "this | is never closed");
    case Tokens::Stray:
      return malformed(lexeme.end() - lexeme.begin(), "the invisible character " +
                                                          codePointName(takeCharacter(written)) +
                                                          " cannot be read");
    default: return;
    }
  }

  void endUnclosedForm(std::size_t end) {
    const Lexeme& opener = lexemes_[open_.front().index];
    const Span last = span(lexemes_[end - 1]);
    reject(ScannedForm::State::Damaged, "unclosed-bracket", opener, "this ( is never closed");
    if (file_.locate(last.begin).line != file_.locate(opener.begin()).line)
      diagnostics_.back().notes.push_back({"its form seems to end here", last});
    endForm(end);
  }

  void endForm(std::size_t end) {
    result_.isCutShort |= isTooDeep_;
    if (!isTooDeep_)
      take_({std::span(lexemes_).subspan(first_, end - first_), state_});
    first_ = end;
    open_.clear();
    depth_ = 0;
    state_ = ScannedForm::State::Paired;
    isTooDeep_ = false;
  }

  /// Reports a fault that spoils the current form.
  void reject(ScannedForm::State state, std::string code, const Lexeme& lexeme,
              std::string message) {
    state_ = state;
    report(std::move(code), lexeme, std::move(message));
  }

  void report(std::string code, const Lexeme& lexeme, std::string message) {
    diagnostics_.push_back({Severity::Error, std::move(code), span(lexeme), std::move(message)});
  }

  Span span(const Lexeme& lexeme) const { return {file_.id(), lexeme.begin(), lexeme.end()}; }

  const SourceFile& file_;
  std::string_view text_;
  Diagnostics& diagnostics_;
  Dots dots_;
  Text& result_;
  const std::function<void(const ScannedForm&)>& take_;
  std::vector<Lexeme> lexemes_;
  std::vector<bool> isUnclosed_;

  // Of the current form:
  std::size_t first_ = 0;
  std::vector<OpenList> open_;
  std::size_t depth_ = 0;
  ScannedForm::State state_ = ScannedForm::State::Paired;
  bool isTooDeep_ = false;
};

} // namespace

void scanForms(const SourceFile& file, Diagnostics& diagnostics, Dots dots, Text& text,
               const std::function<void(const ScannedForm&)>& take) {
  Scanner(file, diagnostics, dots, text, take).run();
}

} // namespace plener::lisp
