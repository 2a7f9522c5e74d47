#include "lang/plener/syntax_errors.h"

#include "lang/plener/brackets.h"
#include "lang/source/stated_limits.h"

namespace plener {
namespace {

/// A file with more errors than this is not Plэнер, and listing them all would only take memory.
constexpr std::size_t mostErrors = 1000;

std::string quoted(char bracket) {
  return {'\'', bracket, '\''};
}

class FormFinder {
public:
  FormFinder(std::span<const Lexeme> lexemes, std::span<const std::uint32_t> partners,
             const SourceFile& file, Diagnostics& diagnostics)
      : lexemes_(lexemes), partners_(partners), file_(file), diagnostics_(diagnostics) {}

  std::vector<FormExtent> find() {
    std::vector<FormExtent> forms;
    for (std::size_t first = 0; first < lexemes_.size() && errors_ <= mostErrors;) {
      const std::size_t errorsBefore = errors_;
      const std::size_t end = isUnclosed(first) ? reportUnclosed(first) : after(first);
      checkForm(first, end);
      forms.push_back({first, end, errors_ == errorsBefore && !closed(lexemes_[first])});
      first = end;
    }
    return forms;
  }

private:
  Span span(std::size_t at) const { return spanOf(lexemes_[at], file_.id()); }
  char character(std::size_t at) const { return file_.text()[lexemes_[at].begin()]; }
  LineColumn place(std::size_t at) const { return file_.locate(lexemes_[at].begin()); }

  bool isUnclosed(std::size_t at) const {
    return opened(lexemes_[at]) && partners_[at] == noPartner;
  }

  /// The lexeme after the expression at `at`, or after its opener if it is unclosed.
  std::size_t after(std::size_t at) const {
    return (opened(lexemes_[at]) && !isUnclosed(at) ? partners_[at] : at) + 1;
  }

  void report(Diagnostic diagnostic) {
    if (++errors_ <= mostErrors)
      diagnostics_.push_back(std::move(diagnostic));
    else if (errors_ == mostErrors + 1)
      diagnostics_.push_back(
          {.code = "too-many-errors",
           .span = diagnostic.span,
           .message = "too many syntax errors; the rest of the file is not read"});
  }

  /// Whether the list at `at` starts a line no further right than `column`.
  bool startsFormAt(std::size_t at, std::uint32_t column) const {
    return opened(lexemes_[at]) && place(at).column <= column &&
           place(at - 1).line < place(at).line;
  }

  /// Gives the end of the form, which only the indentation can tell.
  std::size_t reportUnclosed(std::size_t first) {
    const std::uint32_t column = place(first).column;
    std::size_t innermost = first;
    std::size_t end = first + 1;
    for (; end < lexemes_.size() && !startsFormAt(end, column); end = after(end))
      if (isUnclosed(end))
        innermost = end;

    Diagnostic diagnostic{.code = "unclosed-bracket",
                          .span = span(first),
                          .message = "this " + quoted(character(first)) + " is never closed: its " +
                                     quoted(closer(*opened(lexemes_[first]))) + " is missing"};
    if (innermost != first)
      diagnostic.notes.push_back(
          {"this " + quoted(character(innermost)) + " inside it is not closed either",
           span(innermost)});
    report(std::move(diagnostic));
    return end;
  }

  void checkForm(std::size_t first, std::size_t end) {
    std::size_t depth = 0;
    bool tooDeep = false;
    for (std::size_t at = first; at < end; ++at) {
      const Lexeme& lexeme = lexemes_[at];
      if (closed(lexeme)) {
        depth -= depth > 0 ? 1 : 0;
        checkCloser(at);
      } else if (!opened(lexeme)) {
        if (auto fault = findTokenFault(lexeme.getType(), lexeme.in(file_.text()), span(at)))
          report(std::move(*fault));
      } else if (++depth > limits::nesting && !std::exchange(tooDeep, true)) {
        report({.code = "nesting-limit",
                .span = span(at),
                .message = "lists are nested too deeply: the limit is " +
                           std::to_string(limits::nesting) + " levels"});
      }
    }
  }

  void checkCloser(std::size_t at) {
    const std::uint32_t partner = partners_[at];
    if (partner == noPartner)
      reportSpare(at);
    else if (opened(lexemes_[partner]) != closed(lexemes_[at]))
      reportMismatch(partner, at);
  }

  /// A row of spare closers is one slip.
  void reportSpare(std::size_t at) {
    if (at > 0 && closed(lexemes_[at - 1]) && partners_[at - 1] == noPartner)
      return;
    report({.code = "unmatched-bracket",
            .span = span(at),
            .message = "this " + quoted(character(at)) + " has no list to close",
            .fix = Fix{span(at), ""}});
  }

  void reportMismatch(std::size_t openerAt, std::size_t at) {
    const char expected = closer(*opened(lexemes_[openerAt]));
    Diagnostic diagnostic{
        .code = "mismatched-bracket",
        .span = span(at),
        .message = "expected " + quoted(expected) + " but found " + quoted(character(at)),
        .notes = {{"to match this " + quoted(character(openerAt)), span(openerAt)}}};
    // `[< .A .B]` and `[>= .A .B]` are how other languages compare.
    const bool lessThan = expected == '>' && openerAt > 0 && character(openerAt - 1) == '[';
    const bool greaterThan = character(at) == '>' && openerAt + 1 == at;
    if (lessThan || greaterThan)
      diagnostic.notes.push_back({"'<' and '>' are brackets; compare with LT, LE, GT and GE"});
    report(std::move(diagnostic));
  }

  std::span<const Lexeme> lexemes_;
  std::span<const std::uint32_t> partners_;
  const SourceFile& file_;
  Diagnostics& diagnostics_;
  std::size_t errors_ = 0;
};

} // namespace

std::vector<FormExtent> findForms(std::span<const Lexeme> lexemes,
                                  std::span<const std::uint32_t> partners, const SourceFile& file,
                                  Diagnostics& diagnostics) {
  return FormFinder(lexemes, partners, file, diagnostics).find();
}

} // namespace plener
