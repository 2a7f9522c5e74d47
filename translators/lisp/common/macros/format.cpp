// Control strings that are plain enough to be turned into calls.

#include "lang/plener/parser.h"
#include "translators/lisp/common/macros/standard.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::lisp {
namespace {

/// Text to write, or one of the directives A, S, D and &.
struct Piece {
  char directive = 0;
  std::string text = {};

  bool takesArgument() const { return directive != 0 && directive != '&'; }
};

/// Nothing if the control string has more in it, or does not take just that many arguments.
std::optional<std::vector<Piece>> parse(const Sexp& control, std::size_t arguments) {
  if (!control.is(Sexp::Kind::String))
    return std::nullopt;
  std::vector<Piece> pieces;
  for (llvm::StringRef rest = control.text(); !rest.empty(); rest = rest.drop_front()) {
    const bool isDirective = rest.size() > 1 ? rest.consume_front("~") : false;
    const char mark = llvm::toUpper(rest.front());
    if (isDirective && llvm::StringRef("ASD&").contains(mark)) {
      pieces.push_back({mark});
      continue;
    }
    if (isDirective ? mark != '%' && mark != '~' : mark == '~')
      return std::nullopt;
    if (pieces.empty() || pieces.back().directive != 0)
      pieces.emplace_back();
    pieces.back().text += isDirective && mark == '%' ? '\n' : rest.front();
  }
  if (std::cmp_not_equal(std::ranges::count_if(pieces, &Piece::takesArgument), arguments))
    return std::nullopt;
  return pieces;
}

/// Every argument is evaluated before anything is written.
std::vector<Sexp> holdArguments(Temporaries& held, const std::vector<Piece>& pieces, Sexps forms) {
  std::vector<Sexp> arguments;
  for (std::size_t index = 0; index < forms.size(); ++index) {
    const Sexp& form = forms[index];
    const bool stays = areSimple(forms.subspan(index + 1)) &&
                       (form.isSymbol() || (index == 0 && pieces[0].takesArgument()));
    arguments.push_back(stays ? form : held.hold(form, "VALUE"));
  }
  return arguments;
}

/// `stream` is a variable, or nothing for standard output.
std::vector<Sexp> writes(MacroCall& call, const std::vector<Piece>& pieces, Sexps arguments,
                         Sexps stream) {
  std::vector<Sexp> forms;
  for (const Piece& piece : pieces) {
    if (piece.takesArgument()) {
      const char* printer = piece.directive == 'S' ? "PRIN1" : "PRINC";
      forms.push_back(call.make(
          {piece.directive == 'D' ? "LISP:PRINT-DECIMAL" : printer, arguments.front(), stream}));
      arguments = arguments.subspan(1);
    } else if (piece.directive == '&' || piece.text == "\n") {
      forms.push_back(call.make({piece.directive == '&' ? "FRESH-LINE" : "TERPRI", stream}));
    } else {
      forms.push_back(
          call.make({"WRITE-STRING", Sexp::atom(Sexp::Kind::String, piece.text, call.form().span()),
                     stream}));
    }
  }
  return forms;
}

/// The book prints only whole lines of atoms and lists, one space apart.
std::optional<std::vector<Sexp>> bookLines(MacroCall& call, const std::vector<Piece>& pieces,
                                           Sexps arguments) {
  constexpr char argumentMark = '\0';
  std::string text;
  for (const Piece& piece : pieces) {
    if (piece.directive == '&' && !text.empty() && text.back() != '\n')
      return std::nullopt;
    text += piece.takesArgument() ? std::string(1, argumentMark) : piece.text;
  }
  if (!text.ends_with('\n'))
    return std::nullopt;
  text.pop_back();
  std::vector<Sexp> lines;
  for (const llvm::StringRef line : llvm::split(text, '\n')) {
    std::vector<Sexp> words;
    for (const llvm::StringRef word : llvm::split(line, ' ')) {
      if (word == llvm::StringRef(&argumentMark, 1)) {
        words.push_back(arguments.front());
        arguments = arguments.subspan(1);
      } else if (isIdentifierSpelling(word)) {
        words.push_back(call.make({"QUOTE", Sexp::symbol(word)}));
      } else if (!line.empty()) {
        return std::nullopt;
      }
    }
    lines.push_back(call.make({"LISP:BOOK-LINE", {"LISP:ITEMS", words}}));
  }
  return lines;
}

} // namespace

std::optional<Sexp> rewriteFormat(MacroCall& call) {
  const Sexp& form = call.form();
  const auto pieces = parse(form[2], form.from(3).size());
  if (!pieces || !(form[1].isSymbol("T") || form[1].isNil()))
    return std::nullopt;
  Temporaries held(call);
  const std::vector<Sexp> arguments = holdArguments(held, *pieces, form.from(3));
  if (form[1].isNil()) {
    const Sexp stream = call.fresh("TEXT");
    return held.around(call.make({"LET",
                                  {{stream, {"MAKE-STRING-OUTPUT-STREAM"}}},
                                  writes(call, *pieces, arguments, {&stream, 1}),
                                  {"GET-OUTPUT-STREAM-STRING", stream}}));
  }
  const auto lines = call.isStrict() ? bookLines(call, *pieces, arguments) : std::nullopt;
  return held.around(
      call.make({"PROGN", lines ? *lines : writes(call, *pieces, arguments, {}), nil}));
}

std::optional<Sexp> rewriteError(MacroCall& call) {
  const Sexp& form = call.form();
  if (form[1].startsWith("QUOTE"))
    call.refuse(form, "ERROR with the condition " + form[1][1].brief());
  const auto pieces = parse(form[1], form.from(2).size());
  if (!pieces)
    return std::nullopt;
  if (pieces->size() == 1 && pieces->front().directive == 0)
    return call.make(
        {"PLENER:#ERROR", Sexp::atom(Sexp::Kind::String, pieces->front().text, form[1].span())});
  // The book has no text to put the arguments in, and no program of its own can see the message.
  if (call.isStrict())
    return call.make({"PROGN", form.from(2), {"PLENER:#ERROR", form[1]}});
  return call.make({"PLENER:#ERROR", {"FORMAT", nil, form.from(1)}});
}

} // namespace plener::lisp
